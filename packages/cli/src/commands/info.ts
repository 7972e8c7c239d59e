import { getModelInfo, type ModelInfo } from '@tickwork/model';
import type { Options } from '../flags.ts';
import { blameFile, choosePose, readModel } from '../read-model.ts';
import { printable } from '../terminal.ts';

const round = (value: number): number => Number(value.toPrecision(6));
/** A corner far from the origin needs more digits to differ from the other. */
const roundCorner = (value: number): number => (Math.abs(value) < 1000 ? round(value) : Number(value.toFixed(3)));
const count = (value: number): string => value.toLocaleString('en');

function describe({ triangles, vertices, bounds, joints, clips, warnings }: ModelInfo, colorations: string[]): string {
  const { min, max } = bounds;
  const digits = String(clips.length - 1).length;
  const clipLines = clips.map(
    ({ name, duration }, index) => `${String(index).padStart(digits)}: ${name} (${round(duration)} s)`,
  );
  const rows: [string, string[]][] = [
    ['Triangles', [count(triangles)]],
    ['Vertices', [count(vertices)]],
    ['Bounds', [`(${min.map(roundCorner).join(', ')}) to (${max.map(roundCorner).join(', ')})`]],
    ['Size', [max.map((high, axis) => round(high - min[axis])).join(' × ')]],
    ['Joints', [count(joints)]],
    ['Clips', clips.length > 0 ? clipLines : ['none']],
    ['Colorations', colorations],
    ['Warnings', warnings],
  ];
  return rows
    .flatMap(([label, lines]) => lines.map((line, index) => (index ? '' : label).padEnd(14) + printable(line)))
    .join('\n');
}

export function run([file]: string[], options: Options): Promise<void> {
  return blameFile(file, async () => {
    const model = await readModel(file, options);
    const info = await getModelInfo(model, choosePose(file, model, options));
    console.log(options.json ? JSON.stringify(info, null, 2) : describe(info, model.colorations));
  });
}

import type { Options } from './flags.ts';

export interface Command {
  name: string;
  summary: string;
  /** What the help calls the words that are not flags. All are required. */
  files: string[];
  flags: (keyof Options)[];
  required?: keyof Options;
  example: string;
  /** On demand, so that help and mistakes do not wait for the engine to load. */
  load(): Promise<{ run(files: string[], options: Options): Promise<void> }>;
}

export const COMMANDS: readonly Command[] = [
  {
    name: 'view',
    summary: 'Opens the model viewer on localhost, and reloads it on each save.',
    files: ['FILE'],
    flags: ['config', 'port', 'no-open', 'scene'],
    example: 'vase.ts',
    load: () => import('./commands/view.ts'),
  },
  {
    name: 'render',
    summary: 'Draws a model to a PNG file, lit and framed, using Chrome with no window.',
    files: ['FILE'],
    flags: [
      'output',
      'size',
      'camera',
      'target',
      'fov',
      'background',
      'clip',
      'time',
      'coloration',
      'scene',
      'encoding',
      'timeout',
    ],
    required: 'output',
    example: 'fox.glb -o fox.png --clip Run --time 0.4 --camera=-150,80,120',
    load: () => import('./commands/render.ts'),
  },
  {
    name: 'info',
    summary: "Prints a model's counts, bounds, clips and warnings.",
    files: ['FILE'],
    flags: ['json', 'clip', 'time', 'scene', 'encoding'],
    example: 'fox.glb --json',
    load: () => import('./commands/info.ts'),
  },
  {
    name: 'convert',
    summary: 'Writes a model as .glb, .gltf, .obj, .pov, .xml, .zip or .jar, by extension.',
    files: ['IN', 'OUT'],
    flags: ['clip', 'time', 'scene', 'encoding'],
    example: 'fox.glb fox.obj --clip Walk --time 0.25',
    load: () => import('./commands/convert.ts'),
  },
];

import { formatOfPath, saveModel } from '@tickwork/formats';
import type { Options } from '../flags.ts';
import { blameFile, choosePose, readModel } from '../read-model.ts';
import { printable, printWarnings } from '../terminal.ts';

export function run([input, output]: string[], options: Options): Promise<void> {
  return blameFile(input, async () => {
    const format = formatOfPath(output);
    const model = await readModel(input, options);
    const { files, warnings } = await saveModel(model, output, { format, ...choosePose(input, model, options) });
    printWarnings([...model.warnings, ...warnings]);
    for (const file of files) console.log(`Wrote ${printable(file)}`);
  });
}

import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { FileError, writeFiles } from '@tickwork/formats';
import { UsageError } from '../arguments.ts';
import { findChrome } from '../chrome/find-chrome.ts';
import { withChrome } from '../chrome/with-chrome.ts';
import { DEFAULTS, type Options } from '../flags.ts';
import { frameModel } from '../frame-model.ts';
import { packModel } from '../parcel.ts';
import { blameFile, choosePose, readModel, refuseChoice } from '../read-model.ts';
import { startServer } from '../server.ts';
import { printable, printWarnings } from '../terminal.ts';

function checkOptions({ output = '', camera, target }: Options): void {
  if (!/\.png$/i.test(output)) throw new UsageError(`the image's name must end in .png, not "${output}"`);
  if (camera?.every((value, axis) => value === target?.[axis]))
    throw new UsageError('--camera and --target are the same point');
  // Found out now, and not after the drawing.
  if (!statSync(dirname(output), { throwIfNoEntry: false })?.isDirectory())
    throw new FileError(output, undefined, 'cannot be written: no such folder');
}

/** Has the page `still.html` draw a model as `job` says, and returns the PNG that it posts back. */
async function draw(parcel: Uint8Array, job: object, seconds: number): Promise<Uint8Array> {
  const chrome = findChrome();
  let finish: (outcome: Uint8Array | Error) => void;
  const posted = new Promise<Uint8Array | Error>((resolve) => (finish = resolve));
  const server = await startServer(0, {
    'GET /job': () => job,
    'GET /model': () => parcel,
    'POST /picture': async (request) => finish(await buffer(request)),
    'POST /warning': async (request) => printWarnings([String(await buffer(request))]),
    'POST /failure': async (request) => finish(new Error(String(await buffer(request)))),
  });
  try {
    const outcome = await withChrome(chrome, `http://127.0.0.1:${server.port}/still.html`, posted, seconds);
    if (outcome instanceof Error) throw outcome;
    return outcome;
  } finally {
    server.close();
  }
}

export function run([file]: string[], options: Options): Promise<void> {
  checkOptions(options);
  const { output = '', size = DEFAULTS.size, background = DEFAULTS.background, coloration } = options;
  return blameFile(file, async () => {
    const model = await readModel(file, options);
    const pose = choosePose(file, model, options);
    if (coloration !== undefined && !model.colorations.includes(coloration))
      refuseChoice(file, 'coloration', coloration, model.colorations);
    const camera = await frameModel(model, pose, {
      position: options.camera,
      target: options.target,
      fov: ((options.fov ?? DEFAULTS.fov) * Math.PI) / 180,
      aspect: size[0] / size[1],
    });
    const parcel = await packModel(file, model, options);
    const job = { size, background, camera, pose, coloration, knownWarnings: model.warnings };
    await writeFiles([[output, await draw(parcel, job, options.timeout ?? DEFAULTS.timeout)]]);
    printWarnings(model.warnings);
    console.log(`Wrote ${printable(output)}`);
  });
}

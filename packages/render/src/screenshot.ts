import type { App } from '@tickwork/core';
import { encodePng } from '@tickwork/formats';
import { attachmentOf } from './attach.ts';
import type { Pixels } from './frame/frame.ts';

export interface Screenshot extends Pixels {
  /** The same as a PNG file, encoded when it is first read. */
  readonly blob: Blob;
}

/** The canvas's image, once it is complete as `whenDrawn` has it. */
export async function screenshot(app: App): Promise<Screenshot> {
  const image = (await attachmentOf(app, 'screenshot').complete(true))!;
  let blob: Blob | undefined;
  return {
    ...image,
    get blob() {
      return (blob ??= new Blob([encodePng(image) as BlobPart], { type: 'image/png' }));
    },
  };
}

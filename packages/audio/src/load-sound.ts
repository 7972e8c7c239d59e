import { fingerprint } from '@tickwork/core';
import { FileError, loadFile, type FileSource, type LoadOptions } from '@tickwork/formats';
import type { Sound } from './sound.ts';

/** How WAV, Ogg, FLAC, MP3 with and without tags, AAC, MP4, WebM, AIFF and CAF files start, read as Latin-1. */
const SIGNATURES = /^(RI?F(F|X|64)....WAVE|OggS|fLaC|ID3|\0*\xff[\xe0-\xff]|....ftyp|.\x45\xdf\xa3|FORM....AIF|caff)/s;
const SIGNATURE_BYTES = 4096;

/** What nearly all devices run at, so that the sound is resampled once. */
const SAMPLE_RATE = 48_000;

async function decodeSound(label: string, name: string, bytes: Uint8Array): Promise<Sound> {
  if (!SIGNATURES.test(String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES))))
    throw new FileError(label, undefined, 'not a sound file: expected WAV, Ogg, MP3, FLAC, AAC or WebM');
  // An offline context needs no gesture. It takes the bytes that it is given, so it gets a copy.
  const decoder = globalThis.OfflineAudioContext && new OfflineAudioContext(1, 1, SAMPLE_RATE);
  const buffer = await decoder?.decodeAudioData(new Uint8Array(bytes).buffer).catch((cause: unknown) => {
    throw new FileError(label, undefined, 'damaged, or in a format that this browser cannot decode', { cause });
  });
  return { name, digest: fingerprint([bytes]), buffer };
}

/** Reads a sound in any format that the browser decodes. Headless it is read and recognised, but not decoded. */
export function loadSound(source: FileSource, options: LoadOptions = {}): Promise<Sound> {
  return loadFile(['sound'], source, options, ({ file }) => decodeSound(file.label, file.name, file.bytes));
}

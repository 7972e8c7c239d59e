import { FileError, type FileSource, type LoadOptions } from 'tickwork';
import { fingerprint, loadFile, warnOnce, warnOptionNames } from 'tickwork/plugin';
import type { Sound, SoundStream } from './sound.ts';
import { loadElement } from './streams.ts';

export interface LoadSoundOptions extends LoadOptions {
  /**
   * Keeps the file as it is and decodes it as it plays, which suits music and other long sounds. By default it is
   * decoded whole, which takes 23 MB for a minute of stereo, but starts at once and loops with no gap.
   */
  stream?: boolean;
}

/** How each kind of file starts, read as Latin-1, by its media type. Safari plays no blob that lacks a type. */
const SIGNATURES = {
  'audio/wav': /^RI?F(F|X|64)....WAVE/s,
  'audio/ogg': /^OggS/,
  'audio/flac': /^fLaC/,
  'audio/aac': /^\0*\xff[\xf0\xf1\xf8\xf9]/,
  'audio/mpeg': /^(ID3|\0*\xff[\xe0-\xff])/,
  'audio/mp4': /^....ftyp/s,
  'audio/webm': /^.\x45\xdf\xa3/s,
  'audio/aiff': /^FORM....AIF/s,
  'audio/x-caf': /^caff/,
};
const SIGNATURE_BYTES = 4096;
const UNDECODABLE = 'damaged, or in a format that this browser cannot decode';

/** What nearly all devices run at, so that the sound is resampled once. */
const SAMPLE_RATE = 48_000;
/** Seconds. A sound longer than this is worth streaming. */
const LONG = 60;
/** Milliseconds. A browser may open no media before a gesture, or in a background tab, and a load must not wait for those. */
const HEADER_WAIT = 5000;

function findMediaType(label: string, bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));
  for (const [type, signature] of Object.entries(SIGNATURES)) if (signature.test(start)) return type;
  throw new FileError(label, undefined, 'not a sound file: expected WAV, Ogg, MP3, FLAC, AAC or WebM');
}

function decodeWhole(label: string, bytes: Uint8Array): Promise<AudioBuffer> {
  // An offline context needs no gesture. It takes the bytes that it is given, so it gets a copy.
  const decoder = new OfflineAudioContext(1, 1, SAMPLE_RATE);
  return decoder.decodeAudioData(new Uint8Array(bytes).buffer).catch((cause: unknown) => {
    throw new FileError(label, undefined, UNDECODABLE, { cause });
  });
}

/** Has the browser read the file's header, so that one which it cannot play fails now, and not when it is wanted. */
async function openStream(label: string, blob: Blob): Promise<SoundStream> {
  const element = Object.assign(new Audio(), { preload: 'metadata' });
  const reading = new AbortController();
  loadElement(element, blob, reading.signal);
  await new Promise((resolve) => {
    for (const type of ['loadedmetadata', 'error']) element.addEventListener(type, resolve);
    setTimeout(resolve, HEADER_WAIT);
  });
  const { error, duration } = element;
  reading.abort();
  if (error) throw new FileError(label, undefined, UNDECODABLE, { cause: error });
  return { blob, duration: duration || Infinity };
}

/** Reads a sound in any format that the browser decodes. Headless it is read and recognised, but not decoded. */
export function loadSound(source: FileSource, options: LoadSoundOptions = {}): Promise<Sound> {
  const { stream, ...shared } = options;
  warnOptionNames('loadSound', options, ['stream', 'name', 'files', 'signal', 'onProgress', 'cache', 'limits']);
  return loadFile(stream ? 'streamed sound' : 'sound', source, shared, async ({ label, name, bytes }) => {
    const type = findMediaType(label, bytes);
    const sound = { name, digest: fingerprint([bytes]), buffer: undefined };
    if (!globalThis.OfflineAudioContext) return sound;
    if (stream) return { ...sound, stream: await openStream(label, new Blob([bytes as BlobPart], { type })) };
    const buffer = await decodeWhole(label, bytes);
    if (stream === undefined && buffer.duration > LONG) {
      const megabytes = Math.round((buffer.length * buffer.numberOfChannels * 4) / 1e6);
      warnOnce(
        `loadSound: ${label} takes ${megabytes} MB decoded. Pass { stream: true } to stream it, or false to keep it so.`,
      );
    }
    return { ...sound, buffer };
  });
}

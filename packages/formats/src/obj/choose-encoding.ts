import { decodeAs, rankEncodings } from '../files/legacy-encodings.ts';
import { findLegacyWords, findNonAsciiWords } from '../files/legacy-text.ts';
import { fileName, folderOf } from '../files/paths.ts';
import { narrowText } from '../files/text.ts';
import { Reading } from '../reading.ts';
import { beforeHash, parseMap } from './parse-mtl.ts';

export interface Choice {
  /** Undefined for UTF-8. */
  encoding?: string;
  /** Whether names depend on a guess that nothing has confirmed. */
  isGuess: boolean;
}

/** A line that is not ASCII, and the file that it is in. */
interface Line {
  owner: Reading;
  bytes: Uint8Array;
}

/** Each line that names a missing file costs a request or two for each encoding. */
const MOST_LINES_TRIED = 2;
const LONGEST_LINE = 1024;
const NAMES_A_FILE = /^\s*(mtllib|map_\w+|bump|norm)\s+(.*)/is;

function lineAround(text: Uint8Array, word: Uint8Array): Uint8Array {
  const at = word.byteOffset - text.byteOffset;
  const isInside = (index: number): boolean =>
    index >= 0 &&
    index < text.length &&
    Math.abs(index - at) < LONGEST_LINE &&
    text[index] !== 10 &&
    text[index] !== 13;
  let [start, end] = [at, at];
  while (isInside(start - 1)) start--;
  while (isInside(end)) end++;
  return text.subarray(start, end);
}

/** Whether the file that a line names is there, if the line is read in this encoding. */
async function findsFile(model: Reading, { owner, bytes }: Line, encoding: string): Promise<boolean> {
  const path = beforeHash(parseMap(NAMES_A_FILE.exec(decodeAs(encoding, bytes).trim())?.[2] ?? '', 0).path);
  if (path.includes('\ufffd')) return false;
  const folder = owner === model ? '' : folderOf(owner.file.label);
  // A name in ASCII is the same in every encoding, so finding it tells nothing.
  const paths = [path, fileName(path)].filter((each) => /[^ -~]/.test(each));
  return (await model.openSideFile(...paths.map((each) => folder + each))) instanceof Reading;
}

/**
 * One encoding for a model and its libraries, since their names must match. It is the one that the load was given,
 * or else the likeliest in which a file that they name exists, or else the likeliest.
 */
export async function chooseEncoding(model: Reading, libraries: readonly Reading[]): Promise<Choice> {
  if (model.load.encoding) return { encoding: model.load.encoding, isGuess: false };
  const files = [model, ...libraries]
    .map((owner) => ({ owner, text: narrowText(owner.file.bytes) }))
    .map((file) => ({ ...file, words: findLegacyWords(file.text) }))
    .filter(({ words }) => words.length > 0);
  if (files.length === 0) return { isGuess: false };

  const ranked = rankEncodings(files.flatMap(({ words }) => words));
  const lines = new Map<string, Line>();
  for (const { owner, text } of files) {
    for (const bytes of findNonAsciiWords(text).map((word) => lineAround(text, word)))
      lines.set(String.fromCharCode(...bytes), { owner, bytes });
  }
  for (const [, line] of [...lines].filter(([text]) => NAMES_A_FILE.test(text)).slice(0, MOST_LINES_TRIED)) {
    for (const encoding of ranked) if (await findsFile(model, line, encoding)) return { encoding, isGuess: false };
  }
  return { encoding: ranked[0], isGuess: [...lines.keys()].some((text) => !/^\s*#/.test(text)) };
}

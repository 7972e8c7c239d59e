// Set TICKWORK_FUZZ to the number of mutations for each sample, and TICKWORK_FUZZ_SEED to vary them.
export const RUNS = Number(process.env.TICKWORK_FUZZ ?? 150);
const SEED = Number(process.env.TICKWORK_FUZZ_SEED ?? 1);

const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const utf8 = (text: string) => new TextEncoder().encode(text);

const WORDS = [
  '',
  '0',
  '-1',
  '1',
  '2',
  '3',
  '0.5',
  '255',
  '65535',
  '4294967295',
  '1e9',
  '1e38',
  '1e999',
  'NaN',
  '__proto__',
  'constructor',
  '\\',
  '/',
  '#',
  '"',
  '<',
  '&',
  '%',
  '\n',
  '..',
];
const VALUES = [
  null,
  true,
  -1,
  0,
  1,
  2,
  3,
  0.5,
  5121,
  5126,
  65535,
  1e9,
  3e38,
  1e300,
  '',
  'VEC4',
  'MAT4',
  'constructor',
  '\ud800',
  'data:',
  [],
  [0],
  [0, 0],
  [[]],
  {},
  [{}],
  [null],
];

/** Whole numbers below a bound. */
function createRandom(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (bound: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

export function mutateBytes(original: Uint8Array, random) {
  const bytes = Uint8Array.from(original);
  // Half the changes fall in the headers.
  const at = random(random(2) ? bytes.length : Math.min(bytes.length, 200));
  const kind = random(8);
  if (kind === 0) return bytes.subarray(0, at + 1);
  if (kind === 1) return Buffer.concat([bytes.subarray(0, at + 1), bytes.subarray(random(bytes.length))]);
  if (kind === 2) return bytes.fill([0, 127, 255][random(3)], at, at + 1 + random(4));
  bytes[at] = kind < 6 ? random(256) : bytes[at] ^ (1 << random(8));
  return bytes;
}

export function mutateWords(bytes: Uint8Array, random) {
  if (random(5) === 0) return mutateBytes(bytes, random);
  const words = textOf(bytes).split(/([\w.-]+)/);
  words[random(words.length) | 1] = random(3) ? WORDS[random(WORDS.length)] : words[random(words.length)];
  return utf8(words.join(''));
}

export function mutateJson(bytes: Uint8Array, random) {
  const slots = [];
  const root = JSON.parse(textOf(bytes), function (key, value) {
    slots.push([this, key]);
    return value;
  });
  const [owner, key] = slots[random(slots.length)];
  if (random(5) === 0) delete owner[key];
  else owner[key] = VALUES[random(VALUES.length)];
  return utf8(JSON.stringify(root));
}

/** Checks the sample, and then copies of it with one to three mutations each. */
export async function fuzz(sample: Uint8Array, mutate, check, isClear: (error) => boolean, runs = RUNS) {
  await check(sample);
  const random = createRandom(SEED);
  for (let run = 0; run < runs; run++) {
    let bytes = sample;
    for (let changes = 1 + random(3); changes > 0; changes--) bytes = mutate(bytes, random);
    try {
      await check(bytes);
    } catch (error) {
      if (!isClear(error)) throw new Error(`Mutation ${run} of seed ${SEED}`, { cause: error });
    }
  }
}

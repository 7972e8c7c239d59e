// Snapshots, saved games and replays, mutated under their checksums so that the damage reaches the readers.
import { engineOf, createScratch, decodeData, encodeData } from '@tickwork/core';
import {
  createRandom,
  getDescendants,
  hashWorld,
  LoadError,
  loadGame,
  nextRandomInt,
  playReplay,
  query,
  recordReplay,
  restore,
  saveGame,
  snapshot,
  Transform,
} from 'tickwork';
import { beforeAll, describe, expect, test } from 'vitest';
import { seal, unseal } from '../../core/src/history/envelope.ts';
import {
  CHECKSUM_AT,
  EXTRA_AT,
  HEADER_BYTES,
  REPLAY,
  SAVED_GAME,
  SNAPSHOT,
  viewOf,
  writeHeader,
} from '../../core/src/history/header.ts';
import { padded, TRAILER_BYTES } from '../../core/src/history/manifest.ts';
import { createLongGame } from './long-game.ts';

const RUNS = Number(process.env.TICKWORK_FUZZ ?? 150);
const SEED = Number(process.env.TICKWORK_FUZZ_SEED ?? 1);
const VALUES = [undefined, null, true, -1, 0, 1, 7, 0.5, 1e9, 2 ** 32, 1e300, NaN, '', '__proto__', [], [0], [[]], {}];
const WORDS = [0, 1, 2, 0x7fffffff, 0xffffffff, 0x7f800000, 0x7fc00000, 999];

let game;
let files;
let scratch;
beforeAll(async () => {
  game = await createLongGame();
  scratch = createScratch(engineOf(game.world).heap);
  game.app.step(200);
  const recorder = recordReplay(game.world);
  game.app.step(50);
  files = { replay: recorder.stop(), save: saveGame(game.world), snapshot: snapshot(game.world) };
});

function mutateBytes(original, random) {
  const bytes = Uint8Array.from(original);
  const at = random(bytes.length);
  if (random(2) && at + 4 <= bytes.length) viewOf(bytes).setUint32(at & ~3, WORDS[random(WORDS.length)], true);
  else bytes[at] ^= 1 << random(8);
  return bytes;
}

/** Replaces one value somewhere in decoded data. */
function mutateTree(root, random) {
  const slots = [];
  const collect = (owner) => {
    for (const key of Object.keys(owner)) {
      slots.push([owner, key]);
      if (owner[key] instanceof Object && !(owner[key] instanceof Uint8Array)) collect(owner[key]);
    }
  };
  collect(root);
  const [owner, key] = slots[random(slots.length)];
  const isEncoded = owner[key] instanceof Uint8Array && random(4);
  owner[key] = isEncoded ? mutateBytes(owner[key], random) : structuredClone(VALUES[random(VALUES.length)]);
  return root;
}

/** Returns the part with one value changed, padded, and its length without the padding. */
function mutateEncoded(part, random) {
  const encoded = encodeData(mutateTree(decodeData(part), random), 'part');
  return [[...encoded, ...new Uint8Array(padded(encoded.length) - encoded.length)], encoded.length];
}

function mutateSnapshot(original, random) {
  const trailerAt = original.length - TRAILER_BYTES;
  let [length, hashedEnd, notesAt] = [EXTRA_AT, trailerAt, trailerAt + 4].map((at) =>
    viewOf(original).getUint32(at, true),
  );
  let bytes = mutateBytes(original, random);
  const choice = random(5);
  if (choice < 2) {
    const rest = original.subarray(HEADER_BYTES + padded(length));
    const [manifest, newLength] = mutateEncoded(original.subarray(HEADER_BYTES, HEADER_BYTES + length), random);
    bytes = Uint8Array.from([...original.subarray(0, HEADER_BYTES), ...manifest, ...rest]);
    length = newLength;
    hashedEnd += bytes.length - original.length;
    notesAt += bytes.length - original.length;
  } else if (choice === 2) {
    const [notes] = mutateEncoded(original.subarray(notesAt, trailerAt), random);
    bytes = Uint8Array.from([...original.subarray(0, notesAt), ...notes, ...original.subarray(trailerAt)]);
  }
  writeHeader(bytes, SNAPSHOT, length);
  const view = viewOf(bytes);
  view.setUint32(bytes.length - TRAILER_BYTES, hashedEnd, true);
  view.setUint32(bytes.length - TRAILER_BYTES + 4, notesAt, true);
  const { heap, kernels } = engineOf(game.world);
  const start = scratch(bytes.length);
  heap.u8.set(bytes, start);
  view.setBigInt64(CHECKSUM_AT, kernels.hashBytes(start + HEADER_BYTES, hashedEnd - HEADER_BYTES), true);
  view.setBigInt64(bytes.length - 8, kernels.hashBytes(start + hashedEnd, bytes.length - 8 - hashedEnd), true);
  return bytes;
}

const mutateSealed = (format) => (original, random) => {
  const contents = unseal(format, original);
  if (random(2)) return seal(format, mutateTree(contents, random));
  return seal(format, { ...contents, snapshot: mutateSnapshot(contents.snapshot, random) });
};

/** What loads is a world of other numbers, at which a system may throw. It must end, and not in a trap or a `TypeError`. */
function playOn({ app, world }) {
  for (const entity of query(world, [Transform])) expect(getDescendants(world, entity)).not.toContain(entity);
  try {
    app.step(2);
  } catch (error) {
    expect(error.message).toMatch(/^System "/);
    expect(error.cause.name).toBe('Error');
  }
}

describe('a mutated file loads, or is refused with the world untouched', { timeout: 10_000 + RUNS * 200 }, () => {
  test.each([
    ['snapshot', mutateSnapshot, ({ world }, bytes) => restore(world, bytes)],
    ['save', mutateSealed(SAVED_GAME), (played, bytes) => (loadGame(played.world, bytes), playOn(played))],
    [
      'replay',
      mutateSealed(REPLAY),
      (played, bytes) => {
        const player = playReplay(played.app, bytes);
        playOn(played);
        player.stop();
      },
    ],
  ])('%s', (kind, mutate, load) => {
    const dice = createRandom(SEED);
    const random = (bound) => nextRandomInt(dice, 0, bound);
    let refused = 0;
    for (let run = 0; run < RUNS; run++) {
      restore(game.world, files.snapshot);
      const before = hashWorld(game.world);
      try {
        load(game, (random(10) ? mutate : mutateBytes)(files[kind], random));
      } catch (error) {
        if (!(error instanceof LoadError) || /Cannot read|is not (a function|iterable)/.test(error.message))
          throw new Error(`Mutation ${run} of seed ${SEED}`, { cause: error });
        expect(hashWorld(game.world), error.message).toBe(before);
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(RUNS / 5);
    expect(refused).toBeLessThan(RUNS);
  });
});

import { lockPointer } from '@tickwork/input';
import { expect, test, vi } from 'vitest';
import { createRig, send } from './rig.ts';

const RAW = { unadjustedMovement: true };

/** A browser that answers each request with the name of an error, or else locks. Old ones return no promise. */
async function createBrowser(answer, { promises = true } = {}) {
  const { world, element } = await createRig();
  const document = Object.assign(element.ownerDocument, { exitPointerLock() {} });
  element.requestPointerLock = vi.fn((options) => {
    const error = answer(options);
    // The promise settles first, and the event of a failure comes while the next request is under way.
    setTimeout(() => {
      if (!error) document.pointerLockElement = element;
      send(document, error ? 'pointerlockerror' : 'pointerlockchange');
    });
    if (promises) return error ? Promise.reject(new DOMException('', error)) : Promise.resolve();
    return undefined;
  });
  return { world, requests: () => element.requestPointerLock.mock.calls.map(([options]) => options) };
}

test.each([
  ['has raw motion', () => undefined, true, true, [RAW]],
  ['lacks it', (options) => options && 'NotSupportedError', true, true, [RAW, undefined]],
  ['refuses any lock', () => 'NotAllowedError', true, false, [RAW]],
  [
    'lacks it, and then refuses',
    (options) => (options ? 'NotSupportedError' : 'SecurityError'),
    true,
    false,
    [RAW, undefined],
  ],
  ['returns no promise', () => undefined, false, true, [RAW]],
  ['returns no promise, and refuses', () => 'NotAllowedError', false, false, [RAW]],
])('asking for raw motion in a browser that %s', async (_, answer, promises, locked, asked) => {
  const { world, requests } = await createBrowser(answer, { promises });
  expect([await lockPointer(world, RAW), requests()]).toEqual([locked, asked]);
});

test('raw motion is not the default', async () => {
  const { world, requests } = await createBrowser(() => undefined);
  expect([await lockPointer(world), requests()]).toEqual([true, [undefined]]);
});

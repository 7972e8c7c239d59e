import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { FileError } from '@tickwork/formats';
import { expect, test } from 'vitest';
import { fuzz, mutateJson, mutateWords, RUNS } from '../../formats/test/mutate.ts';
import { readConfig } from '../src/view/config.ts';
import { createFolder } from './command.ts';

const SAMPLE = fileURLToPath(new URL('fixtures/viewer-v1.json', import.meta.url));

test('the kept sample of version 1 still opens', () => {
  expect(readConfig(SAMPLE)).toEqual({
    version: 1,
    window: { title: 'Décor', width: 960, height: 540, background: '#101418' },
    cameras: [{ name: 'Front', position: [0, 1, 4], target: [0, 0.7, 0], fov: expect.closeTo(Math.PI / 6) }],
    lights: [
      { position: [-2, 3, 2], color: [1, 1, 0] },
      {
        kind: 'spot',
        position: [2, 2, -2],
        target: [0, 1, 0],
        color: [1, 0.5, 0.25],
        intensity: 40,
        range: 9,
        angle: expect.closeTo(Math.PI / 4),
      },
    ],
    skyLight: 0.4,
    origin: { show: 'axes', spacing: 0.25, size: 2 },
    screenshots: fileURLToPath(new URL('fixtures/shots', import.meta.url)),
  });
});

test('Latin-1 and big-endian UTF-16 read the same, and another code page is refused', () => {
  const text = readFileSync(SAMPLE, 'utf8');
  const titleOf = (bytes) => readConfig(createFolder({ 'a.json': bytes }).at('a.json')).window.title;
  expect(titleOf(Buffer.from(text, 'latin1'))).toBe('Décor');
  expect(titleOf(Buffer.from(`\ufeff${text}`, 'utf16le').swap16())).toBe('Décor');
  expect(() => titleOf(Buffer.from(text.replace('Décor', '\xc4\xe5\xea\xee\xf0'), 'latin1'))).toThrow('not UTF-8');
});

test('a configuration is read into radians and linear light, with its folder from the file', () => {
  const config = {
    cameras: [{ position: [1, 2, 3], fov: 90 }],
    lights: [{ position: [0, 1, 0], color: '#bcff00' }],
    screenshots: '../shots',
  };
  const folder = createFolder({ 'in/a.json': Buffer.from(`\ufeff${JSON.stringify(config)}`, 'utf16le') });
  expect(readConfig(folder.at('in/a.json'))).toEqual({
    cameras: [{ position: [1, 2, 3], fov: Math.PI / 2 }],
    lights: [{ position: [0, 1, 0], color: [expect.closeTo(0.5), 1, 0] }],
    screenshots: folder.at('shots'),
  });
});

test.each([
  ['{\n"window": {},\n}', /a\.json:3: the JSON is not valid/],
  ['[]', /a\.json: expected an object/],
  ['{ "version": 2 }', /version: expected 1/],
  ['{ "camera": [] }', /there is no setting "camera" \(did you mean "cameras"\?\)/],
  ['{ "window": { "widht": 1 } }', /window: there is no setting "widht" \(did you mean "width"\?\)/],
  ['{ "cameras": [{ "fov": 40 }] }', /cameras\[0\]: "position" is missing/],
  ['{ "lights": [{ "position": [0, 1] }] }', /lights\[0\]\.position: expected \[x, y, z\], but found \[0,1\]/],
  ['{ "window": { "width": "800" } }', /window\.width: expected a whole number/],
])('the configuration %j is refused', (json, message) => {
  expect(() => readConfig(createFolder({ 'a.json': json }).at('a.json'))).toThrow(message);
});

test.each([mutateJson, mutateWords])(
  'mutations %# are read, or refused in our own words',
  { timeout: RUNS * 400 },
  async (mutate) => {
    const folder = createFolder();
    const check = (bytes) => {
      folder.write('a.json', bytes);
      JSON.stringify(readConfig(folder.at('a.json')), (_, value) => {
        if (typeof value === 'number') expect(Number.isFinite(Math.fround(value))).toBe(true);
        return value;
      });
    };
    const reasons =
      /^(expected |there is no setting |"\w+" is missing|the JSON is not valid|some text is not UTF-8).*$/;
    const isClear = (error) => error instanceof FileError && reasons.test(error.reason);
    await expect(fuzz(readFileSync(SAMPLE), mutate, check, isClear)).resolves.toBeUndefined();
  },
);

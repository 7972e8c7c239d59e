import { readFileSync } from 'node:fs';
import { dataPath, lacksData } from '@tickwork/testing';
import { describe, expect, test } from 'vitest';
import { identifyGamepad } from '../src/devices/identify.ts';

test.each([
  ['Wireless Controller (STANDARD GAMEPAD Vendor: 054c Product: 09cc)', '054c-09cc', 'Wireless Controller', 'gamepad'],
  ['54c-9cc-Wireless Controller', '054c-09cc', 'Wireless Controller', 'gamepad'],
  ['Xbox 360 Controller (XInput STANDARD GAMEPAD)', 'xbox-360-controller', 'Xbox 360 Controller', 'gamepad'],
  ['xinput', 'xbox-controller', 'Xbox Controller', 'gamepad'],
  ['DUALSHOCK 4 Extended Gamepad', 'dualshock-4', 'DUALSHOCK 4', 'gamepad'],
  ['045e-028e-Controller (XBOX 360 For Windows)', '045e-028e', 'XBOX 360 For Windows', 'gamepad'],
  ['0079-0006-DragonRise Inc.   Generic   USB  Joystick  ', '0079-0006', 'DragonRise Generic USB Joystick', 'gamepad'],
  ['046d-c215-Logitech Logitech Extreme 3D', '046d-c215', 'Logitech Extreme 3D', 'stick'],
  [
    'Logitech(R) G29 Driving Force Racing Wheel (Vendor: 046d Product: c24f)',
    '046d-c24f',
    'Logitech G29 Driving Force Racing Wheel',
    'wheel',
  ],
  ['06a3-0763-Saitek Pro Flight Rudder Pedals', '06a3-0763', 'Saitek Pro Flight Rudder Pedals', 'rudder'],
  ['0000-0000-opentrack headpose', 'opentrack-headpose', 'opentrack headpose', 'head tracker'],
  ['1532-0244-Razer Tartarus Pro', '1532-0244', 'Razer Tartarus Pro', 'keypad'],
  ['手柄 #2', '手柄-2', '手柄 #2', 'gamepad'],
  ['Mouse', 'pad-mouse', 'Mouse', 'mouse'],
  ['', 'gamepad', 'Gamepad', 'gamepad'],
])('%s', (browserId, id, name, kind) => {
  expect(identifyGamepad(browserId)).toEqual({ id, name, kind });
});

describe.skipIf(lacksData())('the SDL controller database', () => {
  /** A GUID holds the vendor and the product as little-endian words, each followed by a zero word. */
  function readDatabase() {
    const lines = readFileSync(dataPath('gamepads/gamecontrollerdb.txt'), 'utf8').split('\n');
    return lines.flatMap((line) => {
      const fields = /^.{8}(..)(..)0000(..)(..)0000.{8},([^,]+),(.*)/.exec(line);
      if (!fields || fields[1] + fields[2] === '0000') return [];
      return { vendor: fields[2] + fields[1], product: fields[4] + fields[3], name: fields[5], mapping: fields[6] };
    });
  }

  test("every device has its own name and the same id in each browser's form", () => {
    const devices = readDatabase();
    expect(devices.length).toBeGreaterThan(1900);
    const unpadded = (code) => parseInt(code, 16).toString(16);
    const wrong = devices.flatMap(({ vendor, product, name }) =>
      [
        `${name} (STANDARD GAMEPAD Vendor: ${vendor} Product: ${product})`,
        `${name} (Vendor: ${vendor} Product: ${product})`,
        `${vendor}-${product}-${name}`,
        `${unpadded(vendor)}-${unpadded(product)}-${name}`,
      ].filter((browserId) => {
        const found = identifyGamepad(browserId);
        return found.id !== `${vendor}-${product}` || found.name !== name;
      }),
    );
    expect(wrong).toEqual([]);
  });

  test('nearly all that have two sticks and a d-pad are taken for gamepads, and none for a wheel or a tracker', () => {
    const devices = readDatabase();
    const kinds = devices
      .filter(({ mapping }) => /dpup:.*leftx:.*rightx:/.test(mapping))
      .map(({ name }) => identifyGamepad(name).kind);
    expect(kinds.filter((kind) => kind === 'gamepad').length / kinds.length).toBeGreaterThan(0.9);
    expect(devices.filter(({ name }) => /wheel|tracker|keypad/.test(identifyGamepad(name).kind))).toEqual([]);
  });

  test.each([
    [/^3dRudder/, 'rudder'],
    [/^(T16000M|TWCS Throttle)$|Fightstick|Arcade (Joy)?stick|Real Arcade/i, 'stick'],
    [/^Razer Huntsman/, 'keyboard'],
    [/^ROG Chakram/, 'mouse'],
    [/^(Twin USB Joystick|GameStick Controller|Super Racer|Nintendo Switch Pro Controller)$/, 'gamepad'],
  ])('%s is a %s', (pattern, kind) => {
    const matching = readDatabase().filter(({ name }) => pattern.test(name));
    expect([...new Set(matching.map(({ name }) => identifyGamepad(name).kind))]).toEqual([kind]);
  });
});

import type { DeviceIdentity, DeviceKind } from './device.ts';

/** Chromium's suffix, and Firefox's and Safari's prefix. */
const CHROMIUM_CODES = /\s*\((?:STANDARD GAMEPAD )?Vendor: ([\da-f]{1,4}) Product: ([\da-f]{1,4})\)\s*$/i;
const LEADING_CODES = /^([\da-f]{1,4})-([\da-f]{1,4})-/i;
const NOISE =
  /\((?:XInput )?STANDARD GAMEPAD\)|\((?:R|TM)\)(?=\s*\S)|[®™\p{Cc}]|\s(?:Co\.?,? ?Ltd|Corp(?:oration)?|Inc|Ltd)\b\.?,?/giu;

/** The first that matches wins. */
const KIND_PATTERNS: readonly (readonly [DeviceKind, RegExp])[] = [
  ['head tracker', /head ?track|track ?ir|opentrack|ed ?tracker|freetrack/i],
  ['wheel', /wheel\b/i],
  ['rudder', /rudder|pedal|crosswind/i],
  ['wheel', /driving force|racing|formula|fanatec|simucube|\b(?:g2[579]|g92[03]|t[13]50|t248|t[35]00 ?rs|momo)\b/i],
  ['keypad', /key ?pad|num ?pad|button box|tartarus|orbweaver/i],
  ['keyboard', /keyboard|huntsman/i],
  ['mouse', /mouse|trackball|chakram/i],
  [
    'stick',
    /(?:arcade|fight(?:ing)?|flight) ?(?:joy)?stick|real arcade|hotas|throttle|yoke|t\.?16000|extreme 3d|attack 3|\bx-?5[256]\b|gladiator/i,
  ],
  // Countless two-stick pads call themselves joysticks.
  ['gamepad', /pad|controller|twin|dual|vib|usb +joystick|game ?stick/i],
  ['stick', /stick/i],
];

function tidyName(text: string): string {
  const plain = text
    .replace(NOISE, ' ')
    .trim()
    .replace(/^Controller \((.+)\)$/, '$1');
  // Drivers put the maker before a product name that already starts with it.
  const name = plain.replace(/\s+/g, ' ').replace(/^(.+?) \1(?= |$)/i, '$1');
  return /^xinput$/i.test(name) ? 'Xbox Controller' : name.replace(/(?<!^MFi) Extended Gamepad$/, '');
}

/** Makes sense of a `Gamepad.id`, in the form of any browser. */
export function identifyGamepad(browserId: string, mapping = ''): DeviceIdentity {
  const codes = CHROMIUM_CODES.exec(browserId) ?? LEADING_CODES.exec(browserId);
  const name = tidyName(codes ? browserId.replace(codes[0], '') : browserId) || 'Gamepad';
  const numbers = codes?.slice(1).map((code) => code.padStart(4, '0'));
  const known = numbers?.some((code) => code !== '0000');
  const id = (known ? numbers!.join('-') : name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')).toLowerCase();
  const guess = KIND_PATTERNS.find(([, pattern]) => pattern.test(name))?.[0] ?? 'gamepad';
  // A device with the standard mapping has a gamepad's controls, even if its name suggests a keyboard or a mouse.
  const kind = mapping === 'standard' && guess !== 'stick' && guess !== 'wheel' ? 'gamepad' : guess;
  return { id: ['', 'keyboard', 'mouse', 'touch'].includes(id) ? `pad-${id}` : id, name, kind };
}

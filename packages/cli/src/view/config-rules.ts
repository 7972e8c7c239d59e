import { decodeSrgb } from '@tickwork/formats';
import { suggest } from '../suggest.ts';

/** Checks a value from a JSON file, and returns what it means. `place` is its path there, such as `cameras[0].fov`. */
export type Rule<Value> = (value: unknown, place: string) => Value;

export class ConfigFault extends Error {
  readonly place: string;

  constructor(place: string, reason: string) {
    super(reason);
    this.place = place;
  }
}

function refuse(place: string, expected: string, value: unknown): never {
  throw new ConfigFault(place, `expected ${expected}, but found ${JSON.stringify(value)?.slice(0, 80)}`);
}

const isNumber = (value: unknown): value is number => typeof value === 'number' && Number.isFinite(Math.fround(value));
const isTriple = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length === 3 && value.every(isNumber);

export function number(expected: string, accepts: (value: number) => boolean): Rule<number> {
  return (value, place) => (isNumber(value) && accepts(value) ? value : refuse(place, expected, value));
}

export const text: Rule<string> = (value, place) => (typeof value === 'string' ? value : refuse(place, 'text', value));

export const point: Rule<number[]> = (value, place) => (isTriple(value) ? value : refuse(place, '[x, y, z]', value));

/** In linear light, which a list of numbers is already. */
export const color: Rule<number[]> = (value, place) => {
  if (isTriple(value) && value.every((channel) => channel >= 0)) return value;
  const digits = typeof value === 'string' && /^#([\da-f]{3}|[\da-f]{6})$/i.exec(value)?.[1];
  if (!digits) return refuse(place, '"#rrggbb" or [red, green, blue]', value);
  const bytes = Buffer.from(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 'hex');
  return Array.from(bytes, (byte) => decodeSrgb(byte / 255));
};

export function choice<const Choice extends string>(...choices: Choice[]): Rule<Choice> {
  const expected = `one of ${choices.map((each) => `"${each}"`).join(', ')}`;
  return (value, place) => choices.find((each) => each === value) ?? refuse(place, expected, value);
}

export function list<Item>(rule: Rule<Item>): Rule<Item[]> {
  return (value, place) =>
    Array.isArray(value)
      ? value.map((item, index) => rule(item, `${place}[${index}]`))
      : refuse(place, 'a list', value);
}

/** A key with no rule is a fault, as it is most likely a misspelling. */
export function record<Fields>(
  rules: { [Key in keyof Fields]: Rule<Fields[Key]> },
  required: NoInfer<keyof Fields & string>[] = [],
): Rule<Partial<Fields>> {
  const names = Object.keys(rules);
  return (value, place) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return refuse(place, 'an object', value);
    const fields = Object.entries(value).map(([key, field]) => {
      if (!Object.hasOwn(rules, key))
        throw new ConfigFault(place, `there is no setting "${key}"${suggest(key, names)}; use ${names.join(', ')}`);
      return [key, rules[key as keyof Fields](field, place ? `${place}.${key}` : key)];
    });
    const missing = required.find((key) => !(key in value));
    if (missing) throw new ConfigFault(place, `"${missing}" is missing`);
    return Object.fromEntries(fields);
  };
}

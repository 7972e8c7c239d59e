// For reading the copy of an asset, which comes from a file and may hold anything.

/** Gives a value back as the type that it should have, or throws. `name` is for the error. */
export type Check<Value> = (value: unknown, name: string) => Value;

export function checkThat<Value>(isRight: (value: unknown) => boolean, expected: string): Check<Value> {
  return (value, name) => {
    if (!isRight(value)) throw new Error(`${name} must be ${expected}`);
    return value as Value;
  };
}

export const text: Check<string> = /* @__PURE__ */ checkThat((value) => typeof value === 'string', 'text');
export const flag: Check<boolean> = /* @__PURE__ */ checkThat((value) => typeof value === 'boolean', 'true or false');
/** It may be infinite, as the far end of fog may. */
export const number: Check<number> = /* @__PURE__ */ checkThat(
  (value) => typeof value === 'number' && !Number.isNaN(value),
  'a number',
);
export const count: Check<number> = /* @__PURE__ */ checkThat(
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
  'a whole number from 0 up',
);

export function oneOf<const Value>(...choices: Value[]): Check<Value> {
  return checkThat((value) => choices.includes(value as Value), `one of ${choices.join(', ')}`);
}

export function listOf<Item>(item: Check<Item>): Check<Item[]> {
  return (value, name) =>
    checkThat<unknown[]>(Array.isArray, 'a list')(value, name).map((each, index) => item(each, `${name}[${index}]`));
}

/** Takes an array or a typed array, and gives an array. */
export function numbers<Values extends number[]>(length?: Values['length']): Check<Values> {
  return (value, name) => {
    const list = ArrayBuffer.isView(value) ? Array.from(value as Float32Array) : value;
    const isRight = Array.isArray(list) && list.length === (length ?? list.length) && list.every(Number.isFinite);
    return checkThat<Values>(() => isRight, `${length ?? 'a list of'} finite numbers`)(list, name);
  };
}

export function optional<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value, name) => (value === undefined ? undefined : check(value, name));
}

export const anyObject: Check<Record<string, unknown>> = /* @__PURE__ */ checkThat(
  (value) => typeof value === 'object' && value !== null,
  'an object',
);

/** Gives an object with the checked fields and no others. */
export function fields<Shape>(checks: { [Name in keyof Shape]-?: Check<Shape[Name]> }): Check<Shape> {
  return (value, name) => {
    const given = anyObject(value, name);
    const entries = Object.entries<Check<unknown>>(checks).map(([key, check]) => [
      key,
      check(given[key], `${name}.${key}`),
    ]);
    return Object.fromEntries(entries.filter(([, checked]) => checked !== undefined)) as Shape;
  };
}

/** The named fields of an asset, without whatever a game has added to it. */
export function pick<Source extends object>(source: Source, names: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(names.map((name) => [name, source[name as keyof Source]]));
}

// Runs before each test file. A warning of an unknown option is a slip in a test, or else the engine handing one function
// the options of another, which would reach users as a false alarm. A test that expects one mocks `console.warn`.
import { afterAll } from 'vitest';

const { warn } = console;
console.warn = (message: unknown, ...rest: unknown[]): void => {
  if (/there is no option|expected an object of options/.test(String(message))) throw new Error(String(message));
  warn(message, ...rest);
};
afterAll(() => void (console.warn = warn));

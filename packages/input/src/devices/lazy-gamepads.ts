// What is loaded on demand. Bundlers warn of a module that is imported both ways, and `attachInput` imports the other.
export { readGamepads } from './read-gamepads.ts';

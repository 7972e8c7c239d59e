// Loaded for an app with no canvas. A server or a test goes on after an error, so its failed ticks are undone from the first.
export { prepareHistory } from '@tickwork/core';

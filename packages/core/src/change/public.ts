export type { Changes } from './comparer.ts';
export { defineWatcher, readChanges, type ComponentWatcher, type WatcherOptions } from './read-changes.ts';

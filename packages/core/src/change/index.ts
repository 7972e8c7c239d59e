export { createFeed, type ChangeFeed } from './feed.ts';
export { createWatcher, sourcesOf, type ChangeSource, type Watch, type Watcher } from './watcher.ts';

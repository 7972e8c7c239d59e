export { createFeed, type ChangeFeed } from './feed.ts';
export { createWatcher, generationsOf, sourcesOf, type ChangeSource, type Watch, type Watcher } from './watcher.ts';

export { inspectorPlugin, type Inspector } from './plugin.ts';

export { dataPath, lacksData } from './data.ts';

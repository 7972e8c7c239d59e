import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { SOURCE_ALIASES } from '../../tools/build/workspace.ts';

const PAGES = ['index', 'crowd', 'devices', 'trees', 'gallery', 'hardware'];

export default defineConfig({
  base: './',
  clearScreen: false,
  resolve: { alias: SOURCE_ALIASES },
  // Vite also scans these for dependencies as it starts, so that no page has to reload for one that it finds late.
  build: { rolldownOptions: { input: PAGES.map((page) => fileURLToPath(new URL(`${page}.html`, import.meta.url))) } },
});

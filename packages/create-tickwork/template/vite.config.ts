import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the built game run from any folder of any static host.
  base: './',
  build: {
    rolldownOptions: {
      // The libraries that the game starts with go in one file. A top-level await would leave them in dozens.
      output: { codeSplitting: { groups: [{ name: 'libraries', test: /node_modules/, tags: ['$initial'] }] } },
    },
  },
});

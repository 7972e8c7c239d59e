import { defineConfig } from 'vite';

// Relative addresses let the built game run from any folder of any static host.
export default defineConfig({ base: './' });

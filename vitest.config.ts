import { defineConfig } from 'vitest/config';
import { SOURCE_ALIASES } from './tools/build/workspace.ts';
import projects from './vitest.workspace.ts';

export default defineConfig({ resolve: { alias: SOURCE_ALIASES }, test: { projects } });

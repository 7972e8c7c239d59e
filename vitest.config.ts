import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { sourcePlugin } from './tools/build/workspace.ts';
import projects from './vitest.workspace.ts';

// Vitest would leave one core idle, which is half of a small machine. More than four software GPUs only get in each other's way.
const maxWorkers = Math.min(availableParallelism(), 4);

export default defineConfig({ plugins: [sourcePlugin()], test: { projects, maxWorkers } });

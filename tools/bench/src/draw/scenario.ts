import { fileURLToPath } from 'node:url';
import { openTab, type Picture } from '@tickwork/testing';
import type { Scenario, SetUp } from '../scenario.ts';
import { HEIGHT, WIDTH } from './swarm.ts';

const OBJECTS = 10_000;
const CELL = 20;

/** For each cell of the image, the share of its pixels that are not the blue background. Engines light differently. */
function coverage({ pixels, width }: Picture): number[] {
  const cells = Array<number>((WIDTH / CELL) * (HEIGHT / CELL)).fill(0);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const [red, green, blue] = pixels.subarray((y * width + x) * 4);
      if (blue < Math.max(red, green) + 128)
        cells[Math.floor(y / CELL) * (WIDTH / CELL) + Math.floor(x / CELL)] += 1 / CELL ** 2;
    }
  }
  return cells;
}

function inBrowser(page: string, instanced: boolean): SetUp {
  // The same for every engine, and fewer where a peer's frame takes a tenth of a second.
  const rehearsals = instanced ? 1200 : 400;
  return async (scale) => {
    const tab = await openTab(fileURLToPath(new URL(page, import.meta.url)), { width: WIDTH, height: HEIGHT });
    await tab.call('setUp', OBJECTS * scale, instanced, rehearsals);
    return {
      run: () => tab.call<number>('sample'),
      async result() {
        if (tab.errors.length > 0) throw new Error(`${page}: ${tab.errors[0]}`);
        return coverage(await tab.screenshot());
      },
      dispose: () => tab.close(),
    };
  };
}

/** The main thread's time for a frame, on WebGPU in every engine. The images that they end with must agree. */
export function drawScenario(goal: number, instanced: boolean): Scenario {
  return {
    goal,
    warmUps: 3,
    samples: instanced ? 15 : 9,
    tolerance: 0.08,
    ours: inBrowser('tickwork.ts', instanced),
    peers: {
      'three.js': inBrowser('three.ts', instanced),
      'Babylon Lite': inBrowser('babylon-lite.ts', instanced),
      PlayCanvas: inBrowser('playcanvas.ts', instanced),
    },
  };
}

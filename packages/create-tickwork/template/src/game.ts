import type { App } from 'tickwork';
import { coins } from './coins.ts';
import { level } from './level.ts';
import { player } from './player.ts';

/** The whole game. It needs no page, so tests and servers run it too. */
export function game(app: App): void {
  app.use(level);
  app.use(player);
  app.use(coins);
}

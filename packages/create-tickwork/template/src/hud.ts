import { addTouchButton, addTouchStick, query, resource } from 'tickwork';
import type { App, World } from 'tickwork';
import { Coin, Score } from './coins.ts';
import { Controls } from './player.ts';

function showScore(world: World): void {
  const { coins } = resource(world, Score);
  const left = query(world, [Coin]).length;
  const text = left > 0 ? `Score ${coins} · ${left} to go` : `Score ${coins} · You win!`;
  const label = document.querySelector('#score')!;
  if (label.textContent !== text) label.textContent = text;
}

export function hud(app: App): void {
  // The `frame` stage runs once for each picture, and only reads the world.
  app.addSystem('frame', showScore);
  // These show only where there is a touch screen.
  addTouchStick(app.world);
  addTouchButton(app.world, Controls, 'jump', { label: 'Jump' });
}

import { columns, type App } from '@tickwork/core';
import { moveCharacters } from './character/move-characters.ts';
import { Collider } from './collider.ts';
import { bindOverlaps, detectOverlaps } from './overlaps.ts';

export function collisionPlugin(app: App): void {
  // Components with hooks must be known to a world before it restores a snapshot that has them.
  columns(app.world, Collider);
  bindOverlaps(app.world);
  app.addSystem('collision', moveCharacters, { name: 'moveCharacters' });
  app.addSystem('collision', detectOverlaps, { name: 'detectOverlaps', after: 'moveCharacters' });
}

import { columns, type App } from '@tickwork/core';
import { Collider } from './collider.ts';
import { bindOverlaps, detectOverlaps } from './overlaps.ts';

export function collisionPlugin(app: App): void {
  // Components with hooks must be known to a world before it restores a snapshot that has them.
  columns(app.world, Collider);
  bindOverlaps(app.world);
  app.addSystem('collision', detectOverlaps, { name: 'detectOverlaps' });
}

import { resource, type App } from '@tickwork/core';
import { optionalStepsOf } from './optional-steps.ts';
import { Touching, wasTestedOf } from './touching.ts';

export function collisionPlugin(app: App): void {
  // Flags and resources must be known to a world before it restores a snapshot that has them.
  wasTestedOf(app.world);
  resource(app.world, Touching);
  const steps = optionalStepsOf(app.world);
  app.addSystem('collision', () => steps.moveCharacters?.(), { name: 'moveCharacters' });
  app.addSystem('collision', () => steps.detectOverlaps?.(), { name: 'detectOverlaps', after: 'moveCharacters' });
}

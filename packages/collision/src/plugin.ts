import { linked, resource, type App, type World } from '@tickwork/core';
import { characterLink, colliderLink } from './links.ts';
import { Touching, wasTestedOf } from './touching.ts';

function moveCharacters(world: World): void {
  linked(world, characterLink)?.();
}

function detectOverlaps(world: World): void {
  linked(world, colliderLink)?.();
}

export function collisionPlugin(app: App): void {
  // Flags, resources and components with hooks must be known to a world before it restores a snapshot that has them.
  linked(app.world, colliderLink);
  wasTestedOf(app.world);
  resource(app.world, Touching);
  app.addSystem('collision', moveCharacters, { name: 'moveCharacters' });
  app.addSystem('collision', detectOverlaps, { name: 'detectOverlaps', after: 'moveCharacters' });
}

import {
  audioPlugin,
  ClipEventFired,
  ContactEnter,
  hasComponent,
  playMusic,
  playSound,
  readEvents,
  resource,
  type App,
  type World,
} from 'tickwork';
import { createSounds } from '../art/sounds.ts';
import { Hero } from '../game/hero.ts';
import { Kicked } from '../game/props.ts';
import { CogFound, Quest, QuestEnded } from '../game/quest.ts';
import { timePlugin } from '../game/time.ts';

/** Metres a second at which a knock is as loud as it gets. */
const HARDEST_KNOCK = 8;

/** The game only emits events. This gives each its sound. */
export async function soundPlugin(app: App): Promise<void> {
  await app.use(audioPlugin);
  const sounds = createSounds();
  const time = app.use(timePlugin);
  playMusic(app.world, sounds.music, { volume: 0.35 });

  app.addSystem('late', function soundEvents(world: World) {
    // In a blend, the walk and the run both report the same step.
    for (const { entity, weight } of readEvents(world, ClipEventFired))
      if (weight > 0.5 && hasComponent(world, entity, Hero)) playSound(world, sounds.step, { entity, volume: 0.5 });
    for (const { prop } of readEvents(world, Kicked)) playSound(world, sounds.knock, { entity: prop, pitch: 0.8 });
    for (const { point, speed } of readEvents(world, ContactEnter))
      if (speed > 2) playSound(world, sounds.knock, { position: point, volume: Math.min(1, speed / HARDEST_KNOCK) });
    // Each cog chimes a semitone higher than the last.
    if (readEvents(world, CogFound).length > 0)
      playSound(world, sounds.cog, { pitch: 2 ** (resource(world, Quest).cogs / 12) });
    for (const { outcome } of readEvents(world, QuestEnded))
      playSound(world, outcome === 'won' ? sounds.won : sounds.lost);
  });

  let wasRewinding = false;
  app.addSystem('frame', function soundRewind(world: World) {
    if (time.rewinding && !wasRewinding) playSound(world, sounds.rewind);
    wasRewinding = time.rewinding;
  });
}

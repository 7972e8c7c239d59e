import { CharacterController, columns, feedControl, getPosition, query, resource } from 'tickwork';
import { ChaseCamera } from '../src/game/chase-camera.ts';
import { Cog } from '../src/game/cogs.ts';
import { Hero, listHeroes } from '../src/game/hero.ts';
import { Quest } from '../src/game/quest.ts';

/** Pushes the left stick towards a place, as one who sees through the camera would. Returns the distance. */
export function steerTowards(world, [goalX, , goalZ]) {
  const [hero] = listHeroes(world);
  const [x, , z] = getPosition(world, hero);
  const yaw = columns(world, ChaseCamera).yaw[columns(world, Hero).camera[hero]];
  const bearing = Math.atan2(goalX - x, goalZ - z) - yaw;
  feedControl(world, 'LeftStickX', Math.sin(bearing));
  feedControl(world, 'LeftStickY', Math.cos(bearing));
  return Math.hypot(goalX - x, goalZ - z);
}

/** Plays with a gamepad alone: runs to each cog and then to the tower, jumping, and swerving round what is in the way. */
export function playToTheEnd(app) {
  const { world } = app;
  const [hero] = listHeroes(world);
  let swerve = 0;
  let side = 1;
  let last = getPosition(world, hero);
  while (resource(world, Quest).outcome === 'playing') {
    const [cog] = query(world, [Cog]);
    const goal = cog ? getPosition(world, cog) : [0, 0, 0];
    const here = getPosition(world, hero);
    if (world.time.tick % 30 === 0) {
      if (Math.hypot(here[0] - last[0], here[2] - last[2]) < 1)
        [swerve, side] = [35, world.time.tick % 240 ? side : -side];
      last = here;
    }
    const aside = [here[0] + side * (goal[2] - here[2]), 0, here[2] - side * (goal[0] - here[0])];
    const distance = steerTowards(world, swerve-- > 0 ? aside : goal);
    const wantsJump = columns(world, CharacterController).hitWall[hero] || (distance < 2.5 && goal[1] - here[1] > 2);
    feedControl(world, 'PadSouth', wantsJump && world.time.tick % 4 < 2);
    app.step();
  }
}

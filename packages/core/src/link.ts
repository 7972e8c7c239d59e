// A plugin that imported a component's system would put it in every game's bundle. With a link the import runs the other
// way: the module that offers the component fills in the link as it loads, so a game that cannot use it never downloads it.
import { findStore } from './ecs/store.ts';
import { stateOf, type World } from './world.ts';

export interface Link<Code> {
  /** The name of the component that the code serves. */
  readonly component: string;
  /** Gives the code for one world. It is set once, and is no state of any world. */
  bind?: (world: World) => Code;
}

/* @__NO_SIDE_EFFECTS__ */
export function defineLink<Code>(component: string): Link<Code> {
  return { component };
}

/** The code, if the game has it. A world that needs it and lacks it would go its own way unnoticed, so that is an error. */
export function linked<Code>(world: World, { component, bind }: Link<Code>): Code | undefined {
  if (bind) return bind(world);
  if (!findStore(stateOf(world), component)?.members.some(Boolean)) return undefined;
  throw new Error(
    `This world was restored with ${component}, whose code the bundler left out of this game. Use it somewhere in the game's own code.`,
  );
}

import type { World } from 'tickwork';
import { glide } from './glide.ts';
import { mixerOf, type Mixer } from './mixer.ts';
import { checkAmount, checkGroup } from './options.ts';

export const MASTER = 'master';

/** The node that a group's sounds feed, made on first use. The mixer has a device. */
export function groupNode(mixer: Mixer, group: string): GainNode {
  const { context, groups } = mixer.device!;
  let node = groups.get(group);
  if (!node) {
    groups.set(group, (node = new GainNode(context, { gain: mixer.volumes.get(group) ?? 1 })));
    node.connect(group === MASTER ? context.destination : groupNode(mixer, MASTER));
  }
  return node;
}

/** Scales every sound of a group, now and later; `'master'` scales them all. It is the player's setting, not the game's state. */
export function setGroupVolume(world: World, group: string, volume: number): void {
  checkGroup('setGroupVolume', group);
  checkAmount('setGroupVolume', 'volume', volume);
  const { volumes, device } = mixerOf(world);
  volumes.set(group, volume);
  const node = device?.groups.get(group);
  if (node) glide(node.context, node.gain, volume);
}

export function getGroupVolume(world: World, group: string): number {
  return mixerOf(world).volumes.get(group) ?? 1;
}

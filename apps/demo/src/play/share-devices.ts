// Divides the keyboard and the pads between the players, on top of whatever the Input page has stored.
import {
  assignDevice,
  getBindings,
  listDevices,
  saveInputSettings,
  setBindings,
  type InputDevice,
  type InputSource,
  type KeyName,
  type World,
} from 'tickwork';
import { Controls } from '../game/controls.ts';

export type ActionName = keyof typeof Controls.actions;
/** The sources of each part of an action. */
type Parts = Record<string, readonly InputSource[]>;

const ACTIONS = Object.keys(Controls.actions) as ActionName[];

/** Keys for the second player. Each action takes the first set that the first player has not bound. */
const SECOND_KEYS: Partial<Record<ActionName, Record<string, KeyName>[]>> = {
  move: [
    { up: 'ArrowUp', left: 'ArrowLeft', down: 'ArrowDown', right: 'ArrowRight' },
    { up: 'KeyI', left: 'KeyJ', down: 'KeyK', right: 'KeyL' },
    { up: 'Numpad8', left: 'Numpad4', down: 'Numpad5', right: 'Numpad6' },
  ],
  look: [
    { negative: 'Comma', positive: 'Period' },
    { negative: 'KeyU', positive: 'KeyO' },
    { negative: 'Numpad7', positive: 'Numpad9' },
  ],
  jump: [{ press: 'Enter' }, { press: 'Slash' }, { press: 'Numpad0' }],
  walk: [{ press: 'ShiftRight' }, { press: 'Semicolon' }, { press: 'NumpadDecimal' }],
};

export const bindingsOf = (world: World, action: ActionName, player: number): Parts =>
  getBindings(world, Controls, action, player);
const defaultsOf = (action: ActionName): Parts => Controls.actions[action].defaults;

export function findKeyboard(world: World): InputDevice {
  return listDevices(world).find(({ kind }) => kind === 'keyboard')!;
}

export function listPads(world: World): InputDevice[] {
  return listDevices(world).filter(({ layout }) => layout === 'standard' || layout === 'raw');
}

function editBindings(
  world: World,
  player: number,
  edit: (sources: readonly InputSource[], action: ActionName, part: string) => readonly InputSource[],
): void {
  for (const action of ACTIONS) {
    for (const [part, sources] of Object.entries(bindingsOf(world, action, player)))
      setBindings(world, Controls, action, { [part]: edit(sources, action, part) }, player);
  }
}

/** The first player keeps every key that they chose. The second gets free keys, and the same buttons on a pad. */
function splitKeyboard(world: World): void {
  const keyboard = findKeyboard(world);
  const isKey = (source: string): boolean => (keyboard.buttons as string[]).includes(source);
  // Moving has two sets of keys, so the first player can spare one. The first key of each part is never spared.
  const taken = new Set(
    ACTIONS.flatMap((action) =>
      Object.entries(bindingsOf(world, action, 0)).flatMap(([part, sources]) =>
        sources.filter(isKey).filter((key, index) => index === 0 || !defaultsOf(action)[part].includes(key)),
      ),
    ),
  );
  const given = new Set<string>();
  editBindings(world, 1, (own, action, part) => {
    const chosen = own.filter((source) => !defaultsOf(action)[part].includes(source));
    const free = SECOND_KEYS[action]?.find((set) => !Object.values(set).some((key) => taken.has(key)));
    const keys = chosen.some(isKey) || !free ? chosen.filter(isKey) : [free[part]];
    for (const key of keys) given.add(key);
    const others = chosen.length > 0 ? own : bindingsOf(world, action, 0)[part];
    return [...keys, ...others.filter((source) => !isKey(source))];
  });
  editBindings(world, 0, (sources) => sources.filter((source) => taken.has(source) || !given.has(source)));
  assignDevice(world, keyboard, [0, 1]);
}

/** A lone pad goes to the second player, as the first has the keyboard and the screen. Others go to whoever has none. */
function seatPads(world: World, pads: InputDevice[], seats: Map<string, number>): void {
  const stored: { id: string; order: number; players?: number[] }[] = JSON.parse(saveInputSettings(world)).devices;
  for (const pad of pads) {
    const assigned = stored.find(({ id, order }) => id === pad.id && order === pad.order)?.players?.[0];
    const isFirstServed = pads.length === 1 || pads.some(({ key }) => seats.get(key) === 0);
    if (!seats.has(pad.key)) seats.set(pad.key, Math.min(1, assigned ?? Number(isFirstServed)));
    assignDevice(world, pad, seats.get(pad.key)!);
  }
}

/**
 * Call it on freshly loaded settings. One player has every device. `seats` holds each pad's player in a game for two, by the
 * pad's key, and gains those that it lacks.
 */
export function shareDevices(world: World, players: number, seats: Map<string, number>): void {
  const pads = listPads(world).filter((pad) => pad.players.length > 0);
  if (players === 1) return pads.forEach((pad) => assignDevice(world, pad, 0));
  splitKeyboard(world);
  seatPads(world, pads, seats);
}

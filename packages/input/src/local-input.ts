import { columns, isTicking, perWorld, spawnReserved, type Columns, type Entity, type World } from '@tickwork/core';
import { DeviceEdges, DeviceInput, MAX_PLAYERS, PointerInput, PORT_LAYOUTS, PORTS } from './tick/components.ts';
import { findControl, type Control } from './devices/controls.ts';
import type { ActionMap } from './actions/define-actions.ts';
import { createDevice, type Device, type DeviceKind, type DeviceSettings } from './devices/device.ts';
import type { ParsedSource } from './actions/source.ts';

/** The entities that hold input. Every world has the same ones. */
export interface InputEntities {
  /** Each has `DeviceInput`: the keyboard, the mouse, the touch screen, and eight pads. */
  readonly ports: readonly Entity[];
  /** Has `PointerInput`. */
  readonly pointer: Entity;
  /** Each has the components of the action maps. */
  readonly players: readonly Entity[];
}

export interface PointerPlace {
  x: number;
  y: number;
  aspect: number;
  inside: boolean;
}

/** What an action map does in each tick. */
export interface ActionRunner {
  /** Outside the tick, before it starts. */
  prepare(): void;
  poll(): void;
  findEdges(): void;
}

/** A button on the screen. It is one more source of its action, and no part of the bindings. */
export interface TouchButton {
  readonly map: ActionMap;
  readonly action: string;
  readonly source: ParsedSource;
  /** Its corner, and the CSS pixels from there to its top edge. */
  readonly parent: HTMLElement | undefined;
  readonly side: string;
  readonly top: number;
}

/** This machine's side of input. No snapshot holds it, and a tick sees only what `poll` copies from it. */
export interface LocalInput {
  readonly entities: InputEntities;
  readonly deviceColumns: Columns<typeof DeviceInput.fields>;
  readonly edgeColumns: Columns<typeof DeviceEdges.fields>;
  readonly pointerColumns: Columns<typeof PointerInput.fields>;
  /** Every device that has been seen, connected or not. The first three are those below. */
  readonly devices: Device[];
  readonly keyboard: Device;
  readonly mouse: Device;
  readonly touch: Device;
  readonly ports: (Device | undefined)[];
  readonly pointer: PointerPlace & { locked: boolean };
  /** Where each press of a mouse button that no tick has seen took place. */
  readonly clicks: (PointerPlace & { button: number })[];
  /** By device key, also for devices that are yet to be seen. */
  readonly settings: Map<string, DeviceSettings>;
  /** Bindings that differ from the defaults, by `bindingKey`. */
  readonly bindings: Map<string, readonly string[]>;
  readonly touchButtons: Set<TouchButton>;
  /** Rises whenever `bindings` or `touchButtons` may have changed. */
  bindingsVersion: number;
  readonly runners: ActionRunner[];
  /** Controls that the game binds or reads, and that the browser should therefore not act on. */
  readonly claimed: Set<Control>;
  /** The elements that are listened to. Real pads are read only while there is one. */
  readonly elements: HTMLElement[];
  /** Absent until `attachInput` is called or a pad is seen. */
  readGamepads?: (local: LocalInput, gamepads: readonly (Gamepad | null)[]) => void;
  /** Called before a device may change. */
  beforeChange(): void;
  /** Called before a tick reads the devices, with whether the app's own loop is running. */
  readonly beforePoll: Set<(isRunning: boolean) => void>;
  /** Called after a device may have changed. */
  readonly watchers: Set<() => void>;
  readonly settingsWatchers: Set<(isReset: boolean) => void>;
  /** What `dispose` must undo. */
  readonly undos: Set<() => void>;
  /** Set while a rebinding listens. */
  cancelRebind: (() => void) | undefined;
  /** While a rebinding listens, and until its control is let go, no device drives an action. */
  muted: (() => boolean) | undefined;
  /** In a network game, the player that this machine's devices drive. */
  localPlayer: number | undefined;
  /** How far the running tick has come with its input. */
  phase: 'closed' | 'started' | 'polled';
}

function createLocalInput(world: World): LocalInput {
  const ports = Array.from({ length: PORTS }, () => spawnReserved(world, DeviceInput, DeviceEdges));
  const pointer = spawnReserved(world, PointerInput);
  const players = Array.from({ length: MAX_PLAYERS }, () => spawnReserved(world));
  const devices = ['Keyboard', 'Mouse', 'Touch screen'].map((name, port) => {
    const id = PORT_LAYOUTS[port];
    return createDevice({ id, name, kind: id as DeviceKind }, 0, id);
  });
  const [keyboard, mouse, touch] = devices;
  touch.connected = false;
  return {
    entities: { ports, pointer, players },
    deviceColumns: columns(world, DeviceInput),
    edgeColumns: columns(world, DeviceEdges),
    pointerColumns: columns(world, PointerInput),
    devices,
    keyboard,
    mouse,
    touch,
    ports: Array.from(ports, (_, port) => devices[port]),
    pointer: { x: 0.5, y: 0.5, aspect: 1, inside: false, locked: false },
    clicks: [],
    settings: new Map(devices.map(({ key, settings }) => [key, settings])),
    bindings: new Map(),
    touchButtons: new Set(),
    bindingsVersion: 0,
    runners: [],
    claimed: new Set(),
    elements: [],
    beforeChange() {},
    beforePoll: new Set(),
    watchers: new Set(),
    settingsWatchers: new Set(),
    undos: new Set(),
    cancelRebind: undefined,
    muted: undefined,
    localPlayer: undefined,
    phase: 'closed',
  };
}

export const localInputOf: (world: World) => LocalInput = /* @__PURE__ */ perWorld(createLocalInput);

export function getInputEntities(world: World): InputEntities {
  return localInputOf(world).entities;
}

/** Finds a control, and keeps the browser from acting on it from now on. */
export function claimControl(local: LocalInput, ...search: Parameters<typeof findControl>): Control {
  const control = findControl(...search);
  local.claimed.add(control);
  return control;
}

export function notifyWatchers(local: LocalInput): void {
  for (const watcher of local.watchers) watcher();
}

export function settingsChanged(local: LocalInput, isReset = false): void {
  local.bindingsVersion++;
  for (const watcher of local.settingsWatchers) watcher(isReset);
}

/** Has `dispose` call `undo`, and returns a function that calls it sooner. It runs only once. */
export function undoOnDispose(local: LocalInput, undo: () => void): () => void {
  const once = (): void => {
    if (local.undos.delete(once)) undo();
  };
  local.undos.add(once);
  return once;
}

/** Whether the running tick's input has been written, by `poll` or from a recording, and may still be corrected. */
export function isCorrecting(world: World): boolean {
  const { phase } = localInputOf(world);
  return isTicking(world) && (phase === 'polled' || (phase === 'started' && world.time.rerunning));
}

export function checkPlayer(player: number, action: string, players: number = MAX_PLAYERS): void {
  if (!Number.isInteger(player) || player < 0 || player >= players)
    throw new Error(`${action}: the player must be a whole number from 0 to ${players - 1}, not ${String(player)}.`);
}

import { warnOptionNames, type World } from '@tickwork/core';
import { findControl } from '../devices/controls.ts';
import type { DeviceSettings } from '../devices/device.ts';
import { checkAxisSettings } from '../devices/devices.ts';
import { applySettings } from '../devices/hot-plug.ts';
import { checkPlayer, localInputOf, settingsChanged, type LocalInput } from '../local-input.ts';
import { bindingKey } from '../actions/run-actions.ts';
import { parseSource } from '../actions/source.ts';

const FORMAT = 'tickwork-input';
const VERSION = 1;

interface SettingsFile {
  format: string;
  version: number;
  devices: ({ id: string; order: number } & DeviceSettings)[];
  bindings: { map: string; player: number; action: string; part: string; sources: readonly string[] }[];
}

type SettingsStorage = NonNullable<PersistInputOptions['storage']>;

export interface PersistInputOptions {
  /** The default is `tickwork.input`. */
  key?: string;
  /** The default is `localStorage`. */
  storage?: Pick<Storage, 'getItem' | 'setItem'>;
  /** The default is `console.warn`. */
  onWarning?: (warning: string) => void;
}

/** Axis settings, chosen players and bindings as JSON, also for devices and maps that this run has not seen. */
export function saveInputSettings(world: World): string {
  const { settings, bindings } = localInputOf(world);
  const changed = [...settings].filter(([, { players, axes }]) => players || Object.keys(axes).length > 0);
  const file: SettingsFile = {
    format: FORMAT,
    version: VERSION,
    devices: changed.map(([key, { players, axes }]) => {
      const [id, order] = key.split('#');
      return { id, order: Number(order), players, axes };
    }),
    bindings: [...bindings].map(([key, sources]) => {
      const [map, player, action, part] = JSON.parse(key) as [string, number, string, string];
      return { map, player, action, part, sources };
    }),
  };
  return JSON.stringify(file, undefined, 2);
}

const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);

function demand(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`${fault}.`);
}

function checkDevice(device: SettingsFile['devices'][number], place: string): void {
  demand(isRecord(device) && typeof device.id === 'string' && /^[^#]+$/.test(device.id), `${place} has no id`);
  demand(Number.isInteger(device.order) && device.order >= 0, `${place} has no order`);
  demand(device.players === undefined || Array.isArray(device.players), `${place}.players is not a list`);
  for (const player of device.players ?? []) checkPlayer(player, place);
  demand(isRecord(device.axes), `${place} has no axes`);
  for (const [axis, settings] of Object.entries(device.axes)) {
    findControl(axis, `${place}.axes`, 'axis');
    demand(isRecord(settings), `${place}.axes.${axis} holds no settings`);
    checkAxisSettings(settings, `${place}.axes.${axis}`);
  }
}

function checkBinding(binding: SettingsFile['bindings'][number], place: string): void {
  for (const key of ['map', 'action', 'part'] as const)
    demand(typeof binding?.[key] === 'string', `${place} has no ${key}`);
  checkPlayer(binding.player, place);
  demand(Array.isArray(binding.sources), `${place}.sources is not a list`);
  for (const source of binding.sources) {
    demand(typeof source === 'string', `${place} has a source that is not text`);
    parseSource(source, place);
  }
}

/** The file, or what is wrong with it. */
function parseSettings(text: string): SettingsFile | string {
  try {
    // Trimming also drops a byte-order mark.
    const file = JSON.parse(String(text).trim()) as SettingsFile;
    demand(file?.format === FORMAT, `their format is not "${FORMAT}"`);
    demand(
      file.version === VERSION,
      `they are of version ${JSON.stringify(file.version)}, and this game reads ${VERSION}`,
    );
    for (const key of ['devices', 'bindings'] as const) demand(Array.isArray(file[key]), `${key} is not a list`);
    file.devices.forEach((device, index) => checkDevice(device, `devices[${index}]`));
    file.bindings.forEach((binding, index) => checkBinding(binding, `bindings[${index}]`));
    return file;
  } catch (error) {
    // A message can quote the text, line breaks and all.
    const fault = (error as Error).message.replace(/[\s\p{Cc}]+/gu, ' ');
    return `The input settings cannot be read, so the defaults apply: ${fault}`;
  }
}

function replaceSettings(local: LocalInput, file?: SettingsFile): void {
  local.settings.clear();
  local.bindings.clear();
  for (const { id, order, players, axes } of file?.devices ?? [])
    local.settings.set(`${id}#${order}`, { players, axes });
  for (const { map, player, action, part, sources } of file?.bindings ?? [])
    local.bindings.set(bindingKey(map, player, action, part), sources);
  for (const device of local.devices) applySettings(local, device);
  local.bindingsVersion++;
}

/** Replaces all settings and bindings. Damaged text gives the defaults, and a warning in the list that is returned. */
export function loadInputSettings(world: World, text: string): string[] {
  const local = localInputOf(world);
  const file = parseSettings(text);
  replaceSettings(local, typeof file === 'string' ? undefined : file);
  if (typeof file === 'string') return [file];
  settingsChanged(local);
  return [];
}

/** Back to the defaults. If the stored settings cannot be read, they are set aside, so that changes are stored again. */
export function resetInputSettings(world: World): void {
  replaceSettings(localInputOf(world));
  settingsChanged(localInputOf(world), true);
}

/** Copies text to a key beside `key` that holds no other text, and returns that key. */
function setAside(storage: SettingsStorage, key: string, text: string): string {
  let spare = `${key}.unreadable`;
  for (let count = 2; (storage.getItem(spare) ?? text) !== text; count++) spare = `${key}.unreadable.${count}`;
  storage.setItem(spare, text);
  return spare;
}

/** Loads the stored settings, and stores every change from now on, but loses no text that it cannot read. */
export function persistInputSettings(world: World, options: PersistInputOptions = {}): string[] {
  warnOptionNames('persistInputSettings', options, ['key', 'storage', 'onWarning']);
  const { key = 'tickwork.input', onWarning = console.warn } = options;
  const local = localInputOf(world);
  const warnings: string[] = [];

  function warn(warning: string): void {
    if (warnings.includes(`${key}: ${warning}`)) return;
    warnings.push(`${key}: ${warning}`);
    onWarning(`${key}: ${warning}`);
  }

  /** Merely naming `localStorage` throws where the browser blocks it. */
  function withStorage(use: (stored: string | null, storage: SettingsStorage) => void): void {
    try {
      const storage = options.storage ?? localStorage;
      use(storage.getItem(key) ?? null, storage);
    } catch (error) {
      warn(`The input settings cannot be stored: ${(error as Error).message}`);
    }
  }

  const store = (isReset: boolean): void =>
    withStorage((stored, storage) => {
      if (stored !== null && typeof parseSettings(stored) === 'string') {
        if (!isReset)
          return warn('Changes are not stored while the unreadable settings are there. Reset or repair them.');
        warn(`The unreadable settings are kept as "${setAside(storage, key, stored)}".`);
      }
      storage.setItem(key, saveInputSettings(world));
    });

  withStorage((stored) => stored === null || loadInputSettings(world, stored).forEach(warn));
  local.settingsWatchers.add(store);
  return [...warnings];
}

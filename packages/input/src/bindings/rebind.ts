import { warnOptionNames, type World } from '@tickwork/core';
import { actionTypeOf, setBindings } from './bindings.ts';
import {
  checkPart,
  type ActionMap,
  type ActionParts,
  type Actions,
  type ActionType,
} from '../actions/define-actions.ts';
import { watchForSource } from './detect-source.ts';
import type { Device } from '../devices/device.ts';
import { sampleGamepads } from '../devices/gamepads.ts';
import { localInputOf, undoOnDispose, type LocalInput } from '../local-input.ts';
import { dropBacklog } from '../tick/poll.ts';
import { drives, sourcesOf } from '../actions/run-actions.ts';
import { isSourceOn, parseSource, readSource, type InputSource } from '../actions/source.ts';

export interface RebindOptions<Type extends ActionType = ActionType> {
  /** Which way of an axis or a vector. */
  part?: ActionParts[Type];
  player?: number;
  /** Keeps the part's other sources on that device. */
  add?: boolean;
  /** Cancels. */
  signal?: AbortSignal;
}

interface Push {
  readonly source: InputSource;
  readonly device: Device;
}

/** Milliseconds between looks at the pads, as a stopped app takes none. */
const SAMPLE_INTERVAL = 16;
/** Below this, the control that was just bound counts as let go. */
const LET_GO = 0.25;

/** Waits for the next control that is pushed. Escape, the signal, another rebinding and `dispose` give `undefined`. */
function nextPush(
  local: LocalInput,
  counts: (device: Device) => boolean,
  signal?: AbortSignal,
): Promise<Push | undefined> {
  local.cancelRebind?.();
  if (signal?.aborted) return Promise.resolve(undefined);
  sampleGamepads(local);
  dropBacklog(local);
  const watches = new Map(local.devices.map((device) => [device, watchForSource(device, false)]));

  return new Promise((resolve) => {
    let push: Push | undefined;
    const timer = setInterval(() => sampleGamepads(local), SAMPLE_INTERVAL);
    const finish = undoOnDispose(local, () => {
      clearInterval(timer);
      signal?.removeEventListener('abort', finish);
      local.watchers.delete(look);
      local.cancelRebind = undefined;
      local.muted = push && muteUntilLetGo(local, push);
      resolve(push?.source === 'Escape' ? undefined : push);
    });

    function look(): void {
      for (const device of local.devices) {
        if (!watches.has(device)) watches.set(device, watchForSource(device, true));
        const name = device === local.touch ? undefined : watches.get(device)!();
        // A finger also presses `MouseLeft`, but a touch screen binds nothing.
        if (name === 'MouseLeft' && local.touch.latch.down[0]) continue;
        if (!name || (name !== 'Escape' && !counts(device))) continue;
        // A number means something else on each device.
        push = { device, source: (/^(Button|Axis|Hat)\d/.test(name) ? `${name}@${device.key}` : name) as InputSource };
        return finish();
      }
    }

    signal?.addEventListener('abort', finish);
    local.watchers.add(look);
    local.cancelRebind = finish;
    local.muted = () => true;
  });
}

function muteUntilLetGo(local: LocalInput, { source, device }: Push): () => boolean {
  const parsed = parseSource(source, 'rebind');
  return () => {
    if (readSource(parsed, device, true) < LET_GO && !device.latch.waiting.some(Boolean)) local.muted = undefined;
    return local.muted !== undefined;
  };
}

/**
 * Binds the next control that the player pushes, in place of the part's sources on that device. Keyboard and mouse count
 * as one. No action fires meanwhile. Resolves to the source, or to `null` if cancelled, as by Escape.
 */
export async function rebind<Schema extends Actions, Name extends keyof Schema & string>(
  world: World,
  map: ActionMap<Schema>,
  action: Name,
  options: RebindOptions<Schema[Name]['type']> = {},
): Promise<InputSource | null> {
  warnOptionNames('rebind', options as RebindOptions, ['part', 'player', 'add', 'signal']);
  const { part = 'press', player = 0, add = false, signal } = options;
  checkPart(actionTypeOf(map, action, player, 'rebind'), part, `rebind: ${map.name}.${action}`);
  const local = localInputOf(world);
  const push = await nextPush(local, (device) => drives(local, device, map, local.localPlayer ?? player), signal);
  if (!push) return null;
  const desk = [local.keyboard, local.mouse];
  const replaced = add ? [] : desk.includes(push.device) ? desk : [push.device];
  const kept = sourcesOf(local, map, player, action, part).filter(
    (source) => source !== push.source && !replaced.some((device) => isSourceOn(parseSource(source, 'rebind'), device)),
  );
  setBindings(world, map as ActionMap, action, { [part]: [...kept, push.source] }, player);
  return push.source;
}

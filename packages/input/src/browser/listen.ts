import { notifyWatchers, type LocalInput } from '../local-input.ts';

type Events = WindowEventMap & DocumentEventMap;

export type Listen = <Type extends keyof Events>(
  target: EventTarget,
  type: Type,
  handle: (event: Events[Type]) => void,
  capture?: boolean,
) => void;

/** Runs something that may change a device, from outside a tick. */
export function changeDevices(local: LocalInput, change: () => void): void {
  local.beforeChange();
  change();
  notifyWatchers(local);
}

/** Adds listeners that last until the signal. `capture` hears an event even if the page stops it on its way. */
export function createListen(local: LocalInput, signal: AbortSignal): Listen {
  return (target, type, handle, capture = false) => {
    const listener = (event: Event): void => changeDevices(local, () => handle(event as never));
    target.addEventListener(type, listener, { signal, capture, passive: false });
  };
}

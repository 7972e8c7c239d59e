import { notifyWatchers, type LocalInput } from '../local-input.ts';

const NO_GAMEPADS: readonly null[] = [];

function askBrowser(): readonly (Gamepad | null)[] {
  try {
    return navigator.getGamepads() ?? NO_GAMEPADS;
  } catch {
    // The call is missing outside a secure context, and throws where a permissions policy forbids it.
    return NO_GAMEPADS;
  }
}

/** Most players have no pad, so the code that reads pads is downloaded when the first one shows itself. */
export async function loadGamepadReader(local: LocalInput, gamepads = askBrowser()): Promise<void> {
  if (local.readGamepads || !gamepads.some(Boolean)) return;
  local.readGamepads = () => {};
  try {
    local.readGamepads = (await import('./lazy-gamepads.ts')).readGamepads;
  } catch (error) {
    return console.warn(`Gamepads will not work, as their code could not be loaded: ${String(error)}`);
  }
  // A browser shows a pad when a button is pressed. That press counts, even if it has ended by now.
  if (local.elements.length > 0) local.readGamepads(local, gamepads);
}

/** Pads send no events, so this runs in every tick and every frame. */
export function sampleGamepads(local: LocalInput): void {
  local.beforeChange();
  const gamepads = local.elements.length > 0 ? askBrowser() : NO_GAMEPADS;
  if (local.readGamepads) local.readGamepads(local, gamepads);
  else if (gamepads.some(Boolean)) void loadGamepadReader(local, gamepads);
  notifyWatchers(local);
}

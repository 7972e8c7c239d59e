import { closeNewestFault } from './banners.ts';
import { element } from './page.ts';

/** Each key presses a control, or steps through a list. */
const CONTROLS = new Map(
  Object.entries({
    w: 'wireframe',
    n: 'normals',
    b: 'bounds',
    a: 'aura',
    k: 'skeleton',
    g: 'origin',
    f: 'frame',
    s: 'screenshot',
    o: 'open',
    ' ': 'play',
  }),
);

/** Steps of the camera to the right, up and away. */
const MOVES: Record<string, [right: number, up: number, away: number]> = {
  ArrowLeft: [-1, 0, 0],
  ArrowRight: [1, 0, 0],
  ArrowUp: [0, 1, 0],
  ArrowDown: [0, -1, 0],
  '+': [0, 0, -1],
  '=': [0, 0, -1],
  '-': [0, 0, 1],
};

function press(control: HTMLElement): void {
  if (!(control instanceof HTMLSelectElement)) return control.click();
  control.selectedIndex = (control.selectedIndex + 1) % control.length;
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

export function listenForShortcuts(moveCamera: (steps: readonly number[], slides: boolean) => void): void {
  // `:focus-visible` cannot tell, as any key turns it on.
  const { classList } = document.body;
  addEventListener('pointerdown', () => classList.add('focus-clicked'), true);

  addEventListener('keydown', (event) => {
    const { key, target } = event;
    const isOn = (selector: string): boolean => target instanceof Element && target.matches(selector);
    if (key === 'Tab') classList.remove('focus-clicked');
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === 'Escape') return closeNewestFault();
    if (
      Object.hasOwn(MOVES, key) &&
      !(key.startsWith('Arrow') && isOn('select, [type=range], #warnings, #faults, pre'))
    ) {
      event.preventDefault();
      return moveCamera(MOVES[key], event.shiftKey);
    }
    const id = CONTROLS.get(key.toLowerCase());
    if (!id) return;
    if (id === 'play' && isOn('button, [type=checkbox]')) {
      // Space works a control that the keyboard has reached. One that was clicked lets go, or the key's release would press it.
      if (!classList.contains('focus-clicked')) return;
      (target as HTMLElement).blur();
    }
    event.preventDefault();
    if (!event.repeat) press(element(id));
  });
}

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
    ' ': 'play',
  }),
);

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const id = CONTROLS.get(event.key.toLowerCase());
    if (!id || event.ctrlKey || event.metaKey || event.altKey) return;
    // Space belongs to a button or a box that has the focus.
    if (id === 'play' && (event.target as Element).matches?.('button, [type=checkbox]')) return;
    event.preventDefault();
    if (event.repeat) return;
    const control = element(id);
    if (!(control instanceof HTMLSelectElement)) return control.click();
    control.selectedIndex = (control.selectedIndex + 1) % control.length;
    control.dispatchEvent(new Event('change', { bubbles: true }));
  });
}

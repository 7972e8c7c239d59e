const PRESSING_KEYS = new Set(['Enter', ' ']);
/** What a keyboard user gets about the page with, or holds for a shortcut. */
const PAGE_KEYS = new Set(['Tab', 'Escape', 'Shift', 'Control', 'Alt', 'Meta']);

/**
 * Settles who gets a key while a button or link inside `root` has the focus. Enter and Space press it, and the game does not
 * hear them. Any other key is play, and takes the focus away, so that the next jump does not press the button again.
 */
export function shareKeysWithGame(root: HTMLElement): void {
  root.addEventListener('keydown', (event) => {
    if (PRESSING_KEYS.has(event.key)) event.stopPropagation();
    else if (!PAGE_KEYS.has(event.key)) (event.target as HTMLElement).blur();
  });
}

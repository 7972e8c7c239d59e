import { loadInputSettings, persistInputSettings, resetInputSettings, saveInputSettings, type World } from 'tickwork';
import { button, element, showText } from '../page/dom.ts';
import type { Widget } from './widgets.ts';

/** Loads and stores the settings. Shows what went wrong with that for as long as it holds, and offers a reset. */
export function createSettingsBar(world: World): Widget {
  const warnings = element('div', { className: 'warnings', role: 'alert' });
  // A warning starts with the storage key, which means nothing to a player.
  const onWarning = (warning: string): void => warnings.append(element('p', {}, warning.replace(/^\S+: /, '')));
  persistInputSettings(world, { onWarning });

  /** The settings before the last reset, and after it. It can be undone until something else is changed. */
  let undo: { before: string; after: string } | undefined;
  const reset = button('', () => {
    if (undo) {
      loadInputSettings(world, undo.before);
      undo = undefined;
      return;
    }
    const before = saveInputSettings(world);
    warnings.replaceChildren();
    resetInputSettings(world);
    const after = saveInputSettings(world);
    if (after !== before) undo = { before, after };
  });

  const about = element('small', {}, 'The game uses what you set on this page.');
  const title = element('header', {}, element('h1', {}, 'Input devices'), about);
  return {
    root: element(
      'section',
      { className: 'card bar' },
      element('div', { className: 'row heading' }, title, reset),
      warnings,
    ),
    update() {
      if (undo && undo.after !== saveInputSettings(world)) undo = undefined;
      showText(reset, undo ? 'Undo the reset' : 'Reset all settings');
    },
  };
}

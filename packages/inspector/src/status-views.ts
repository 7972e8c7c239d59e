// What says why the game stands still: the error in the open inspector, and the badge that the closed one leaves.
import { element, setText, textButton, type View } from './dom.ts';
import type { Playback } from './playback.ts';

export function createErrorView(playback: Playback): View {
  const message = element('p', 'fault');
  const advice = element('p', 'note', 'The game is paused. Change a value or step back, and then resume.');
  const root = element('section', { className: 'card error', role: 'alert' }, message, advice);
  return {
    root,
    update() {
      root.hidden = !playback.error;
      setText(message, playback.error?.message ?? '');
    },
  };
}

export function createBadge(playback: Playback, actions: { resume(): void; open(): void }): View {
  const state = element('b', { role: 'status' });
  const buttons = [textButton('Resume', actions.resume), textButton('Inspect', actions.open)];
  return {
    root: element('section', 'card badge', state, ...buttons),
    update: () => setText(state, playback.error ? 'Stopped by an error' : 'Paused'),
  };
}

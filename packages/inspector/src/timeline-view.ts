import type { App } from 'tickwork';
import { dressButton, element, iconButton, setText, type View } from './dom.ts';
import { formatBytes } from './format.ts';
import type { Playback } from './playback.ts';
import type { Timeline } from './timeline.ts';

export interface TimelineActions {
  /** The world has changed under the other views. */
  refresh(): void;
  close(): void;
}

/** Pause, step and the scrubber. */
export function createTimelineView(
  app: App,
  timeline: Timeline,
  playback: Playback,
  { refresh, close }: TimelineActions,
): View {
  const { clock } = app;
  const { time } = app.world;

  function togglePause(): void {
    // What has been typed is entered first, and the keys are the game's again.
    const focused = (root.getRootNode() as ShadowRoot).activeElement;
    if (focused !== pause) (focused as HTMLElement | null)?.blur();
    if (clock.paused) playback.resume();
    else playback.pause();
    refresh();
  }

  function goTo(tick: number): void {
    playback.goTo(tick);
    refresh();
  }

  const pause = iconButton('pause', 'Pause', togglePause);
  const back = iconButton('back', 'Step back', () => goTo(time.tick - 1));
  const forward = iconButton('forward', 'Step', () => goTo(time.tick + 1));
  const slider = element('input', { type: 'range', ariaLabel: 'Timeline' });
  const tick = element('b');
  const place = element('span', 'note');
  const fault = element('span', 'fault');
  const readout = element('div', 'readout', tick, place);
  const root = element(
    'section',
    'card timeline',
    back,
    pause,
    forward,
    slider,
    fault,
    readout,
    iconButton('close', 'Close', close),
  );
  pause.className = 'primary';

  function update(): void {
    const { first, last } = timeline;
    dressButton(pause, clock.paused ? 'play' : 'pause', clock.paused ? 'Resume' : 'Pause');
    Object.assign(slider, { min: first, max: last, value: time.tick, hidden: timeline.fault !== undefined });
    slider.style.setProperty('--share', `${last > first ? ((time.tick - first) / (last - first)) * 100 : 0}%`);
    back.disabled = time.tick <= first;
    root.classList.toggle('past', time.tick < last);
    const seconds = (ticks: number): string => `${(ticks * time.step).toFixed(2)} s`;
    const held = `${seconds(last - first)} · ${formatBytes(timeline.bytes)}`;
    setText(tick, `Tick ${time.tick.toLocaleString('en')}`);
    setText(place, time.tick < last ? `${seconds(last - time.tick)} ago` : held);
    setText(fault, timeline.fault ? `No timeline: ${timeline.fault}` : '');
  }

  slider.addEventListener('pointerdown', () => {
    playback.pause();
    update();
  });
  slider.addEventListener('input', () => goTo(Math.min(slider.valueAsNumber, timeline.last)));
  slider.addEventListener('keydown', (event) => /^(Arrow|Home|End|Page)/.test(event.key) && event.stopPropagation());
  return { root, update };
}

import { countEntities, getRenderStats, type App } from 'tickwork';
import { element, setText, type View } from './dom.ts';
import { formatBytes, formatCount, formatTime } from './format.ts';
import type { Profile, SystemTime } from './profile.ts';

/** Milliseconds between new figures: few enough to read. */
const PERIOD = 500;

function systemRow({ stage, name, milliseconds }: SystemTime, slowest: number): HTMLElement {
  const parts = [
    element('span', 'label', name),
    element('span', 'note', stage),
    element('span', 'time', formatTime(milliseconds)),
  ];
  const row = element('div', 'system', ...parts);
  row.style.setProperty('--share', `${(milliseconds / slowest) * 100 || 0}%`);
  return row;
}

/** The last frame's figures, and the time that each system takes. */
export function createStatsView({ world, stats }: App, profile: Profile): View {
  const rate = element('span', 'note');
  const figures = element('dl', 'figures');
  const systems = element('div', 'scroll');
  const root = element('section', 'card stats', element('h2', {}, 'Performance', rate), figures, systems);
  let last = { at: -Infinity, frames: 0 };

  function update(): void {
    const at = performance.now();
    if (at - last.at < PERIOD) return;
    const drawn = getRenderStats(world);
    const perSecond = ((drawn.frames - last.frames) * 1000) / (at - last.at);
    setText(rate, perSecond > 0 ? `${perSecond.toFixed(0)} frames/s` : '');
    last = { at, frames: drawn.frames };
    const shown = {
      Frame: formatTime(stats.frameTime),
      Tick: formatTime(stats.tickTime),
      Entities: formatCount(countEntities(world)),
      'Draw calls': formatCount(drawn.drawCalls),
      Instances: formatCount(drawn.instances),
      Triangles: formatCount(drawn.triangles),
      'Shadow draws': formatCount(drawn.shadowDrawCalls),
      Uploaded: formatBytes(drawn.bytesUploaded),
      'GPU memory': formatBytes(drawn.gpuBytes),
    };
    figures.replaceChildren(
      ...Object.entries(shown).map(([label, value]) =>
        element('div', {}, element('dt', {}, label), element('dd', {}, value)),
      ),
    );
    const times = profile.take();
    systems.replaceChildren(...times.map((time) => systemRow(time, times[0].milliseconds)));
  }

  return { root, update };
}

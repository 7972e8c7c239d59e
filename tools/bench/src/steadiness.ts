import { fileURLToPath } from 'node:url';
import { openTab, type Tab } from '@tickwork/testing';

interface TraceEvent {
  name: string;
  /** Microseconds. */
  dur?: number;
}

/** Runs one of the page's loops under the browser's tracing, which reports each garbage collection. */
async function describeLoop(tab: Tab, loop: string, warmUps: number, count: number): Promise<string> {
  const browser = tab.page.context().browser()!;
  await tab.call(loop, warmUps);
  await browser.startTracing(tab.page, { categories: ['devtools.timeline'] });
  const times = (await tab.call<number[]>(loop, count)).sort((a, b) => a - b);
  const { traceEvents }: { traceEvents: TraceEvent[] } = JSON.parse(String(await browser.stopTracing()));
  const pauses = traceEvents.filter(({ name }) => /^(Minor|Major)GC$/.test(name)).map(({ dur = 0 }) => dur / 1000);
  const at = (share: number): string => times[Math.ceil(share * count) - 1].toFixed(1);
  const longest = pauses.length > 0 ? `, the longest ${Math.max(...pauses).toFixed(1)} ms` : '';
  return `median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms, ${pauses.length} collections in ${count}${longest}`;
}

export async function demoSteadiness(): Promise<string> {
  const tab = await openTab(fileURLToPath(new URL('demo-page.ts', import.meta.url)));
  try {
    const ticks = await describeLoop(tab, 'timeTicks', 1200, 1800);
    const frames = await describeLoop(tab, 'timeFrames', 20, 100);
    if (tab.errors.length > 0) throw new Error(tab.errors[0]);
    return `ticks: ${ticks}; frames: ${frames}`;
  } finally {
    await tab.close();
  }
}

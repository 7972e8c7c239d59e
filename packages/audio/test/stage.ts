import * as t from 'tickwork';

export const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function until(isMet: () => unknown) {
  while (!(await isMet())) await sleep(5);
}

export function createMeter(master: GainNode) {
  const { context } = master;
  const splitter = master.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
  Object.assign(master, { channelCount: 2, channelCountMode: 'explicit' });
  const analysers = [0, 1].map((side) =>
    splitter.connect(new AnalyserNode(context, { smoothingTimeConstant: 0 }), side),
  );
  /** After some seconds of the audio clock: the peak on each side, and the strongest frequency. */
  return async (seconds = 0.2) => {
    for (const end = context.currentTime + seconds; context.currentTime < end;) await sleep(5);
    const values = new Float32Array(2048);
    const [left, right] = analysers.map((analyser) => (analyser.getFloatTimeDomainData(values), Math.max(...values)));
    const spectrum = new Float32Array(1024);
    analysers[left > right ? 0 : 1].getFloatFrequencyData(spectrum);
    return { left, right, hertz: (spectrum.indexOf(Math.max(...spectrum)) * context.sampleRate) / 2048 };
  };
}

/** Frames are driven by hand, with a clock that stands still, so that only `step` moves the game. */
export async function stage<Result>(
  scene: (
    app: t.App,
    measure: (seconds?: number) => Promise<{ left: number; hertz: number }>,
    context: AudioContext,
    master: GainNode,
  ) => Promise<Result>,
) {
  const app = await t.createApp({ capacity: 2048 });
  const master = app.use(t.audioPlugin).master!;
  const context = master.context as AudioContext;
  const meter = createMeter(master);
  if (context.state !== 'running') await new Promise((resolve) => context.addEventListener('statechange', resolve));
  try {
    return await scene(app, (seconds) => (app.frame(0), meter(seconds)), context, master);
  } finally {
    app.dispose();
  }
}

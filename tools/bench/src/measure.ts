// Runs one contender of one scenario. Each gets a process of its own, so that none inherits another's heap or JIT state.
import { median } from './median.ts';
import type { Scenario } from './scenario.ts';

export interface Measurement {
  ms: number;
  result: number[];
}

const [name, who, scale] = process.argv.slice(2);
const scenario: Scenario = (await import(`./scenarios/${name}.ts`)).default;
const contender = await (who === 'tickwork' ? scenario.ours : scenario.peers[who])(Number(scale));
globalThis.gc?.();

const times: number[] = [];
for (let run = 0; run < scenario.warmUps + scenario.samples; run++) {
  const start = performance.now();
  const pending = contender.run();
  const own = pending instanceof Promise ? await pending : pending;
  times.push(own ?? performance.now() - start);
}
const ms = median(times.slice(scenario.warmUps));
const measurement: Measurement = { ms, result: Array.from(await contender.result()) };
await contender.dispose?.();
process.send!(measurement, () => process.exit(0));

// Runs one contender of one scenario. Each gets a process of its own, so that none inherits another's heap or JIT state.
import type { Scenario } from './scenario.ts';

/** A number of runs, to be answered with their times; or a call for the result of the last. */
type Request = number | 'result';

const [name, who, scale] = process.argv.slice(2);
const scenario: Scenario = (await import(`./scenarios/${name}.ts`)).default;
const contender = await (who === 'tickwork' ? scenario.ours : scenario.peers[who])(Number(scale));
globalThis.gc?.();

async function timeRuns(count: number): Promise<number[]> {
  const times: number[] = [];
  while (times.length < count) {
    const start = performance.now();
    const pending = contender.run();
    const own = pending instanceof Promise ? await pending : pending;
    times.push(own ?? performance.now() - start);
  }
  return times;
}

process.on('message', async (request: Request) => {
  process.send!(request === 'result' ? Array.from(await contender.result()) : await timeRuns(request));
});
process.on('disconnect', async () => {
  await contender.dispose?.();
  process.exit(0);
});
process.send!(await timeRuns(scenario.warmUps));

import { readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { drawChart } from './chart.ts';
import { copyCost } from './copy-cost.ts';
import { median } from './median.ts';
import type { Row, Scenario } from './scenario.ts';
import { SIZE_REPORTS } from './sizes.ts';
import { demoSteadiness } from './steadiness.ts';
import { takeTurns } from './take-turns.ts';

const SCENARIOS = readdirSync(new URL('scenarios', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const REPORTS: Record<string, () => Promise<string>> = { ...SIZE_REPORTS, 'copy-cost': copyCost, demo: demoSteadiness };
const NAMES = [...SCENARIOS, ...Object.keys(REPORTS)];
const USAGE = `Usage: npm run bench -- [NAME…] [--json FILE] [--chart FILE] [--rounds N] [--large] [--alone]

  NAME      ${NAMES.join(', ')}
  --json    Also writes the times to a file.
  --chart   Also draws the ratios as an SVG file.
  --rounds  Runs each scenario N times in fresh processes, and takes each engine's median.
  --large   Also runs ours at ten times the size.
  --alone   Leaves out the peers.`;

interface Options {
  rounds?: string;
  large?: boolean;
  alone?: boolean;
}

type Times = Omit<Row, 'scenario' | 'ratio'>;

function findDisagreement({ compare, tolerance }: Scenario, ours: number[], theirs: number[]): string | undefined {
  if (ours.length === 0) return 'there is no result to check';
  if (compare) return compare(ours, theirs);
  if (ours.length !== theirs.length) return `${theirs.length} numbers against our ${ours.length}`;
  const at = ours.findIndex(
    (value, index) => value !== theirs[index] && !(Math.abs(value - theirs[index]) <= tolerance),
  );
  return at < 0 ? undefined : `number ${at} is ${theirs[at]} against our ${ours[at]}`;
}

async function runRound(name: string, scenario: Scenario, { large = false, alone = false }): Promise<Times> {
  const names = alone ? [] : Object.keys(scenario.peers);
  const entrants = ['tickwork', ...names].map((who) => ({ who, scale: 1 }));
  if (large) entrants.push({ who: 'tickwork', scale: 10 });
  const [ours, ...others] = await takeTurns(name, scenario, entrants);
  const peers: Record<string, number> = {};
  for (const [index, peer] of names.entries()) {
    const disagreement = findDisagreement(scenario, ours.result, others[index].result);
    if (disagreement) throw new Error(`${name}: ${peer} disagrees with us: ${disagreement}.`);
    peers[peer] = others[index].ms;
  }
  return { ms: ours.ms, peers, largeMs: others[names.length]?.ms };
}

async function runScenario(name: string, { rounds = '1', ...options }: Options): Promise<Row> {
  const scenario: Scenario = (await import(`./scenarios/${name}.ts`)).default;
  const times: Times[] = [];
  while (times.length < Number(rounds)) times.push(await runRound(name, scenario, options));
  const typical = (read: (round: Times) => number): number => median(times.map(read));
  const ms = typical((round) => round.ms);
  const names = Object.keys(times[0].peers);
  const peers = Object.fromEntries(names.map((peer) => [peer, typical((round) => round.peers[peer])]));
  const ratio = names.length > 0 ? Math.min(...Object.values(peers)) / ms : null;
  const row: Row = { scenario: name, ms, peers, ratio };
  if (options.large) row.largeMs = typical((round) => round.largeMs!);
  console.log(describe(row, scenario.goal));
  return row;
}

function describe({ scenario, ms, peers, ratio, largeMs }: Row, goal: number): string {
  const time = (value: number): string => `${value.toPrecision(3).replace(/.*e.*/, value.toFixed(0))} ms`;
  return [
    scenario.padEnd(20),
    time(ms).padStart(10),
    ratio !== null && `${ratio.toFixed(1).padStart(6)}× (goal ${goal}×${ratio < goal ? ', missed' : ''})`,
    Object.entries(peers)
      .map(([peer, theirs]) => `${peer} ${time(theirs)}`)
      .join(', '),
    largeMs && `at ten times the size: ${(largeMs / ms).toFixed(1)} times as long`,
  ]
    .filter(Boolean)
    .join('  ');
}

try {
  const [flag, text] = [{ type: 'boolean' }, { type: 'string' }] as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { json: text, chart: text, rounds: text, large: flag, alone: flag, help: flag },
  });
  const unknown = positionals.find((name) => !NAMES.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}".\n\n${USAGE}`);
  if (!/^[1-9]\d*$/.test(values.rounds ?? '1')) throw new Error(`--rounds takes a count, not "${values.rounds}".`);
  if (values.help) console.log(USAGE);
  const rows: Row[] = [];
  for (const name of values.help ? [] : positionals.length > 0 ? positionals : NAMES) {
    try {
      if (name in REPORTS) console.log(`${name.padEnd(20)}  ${await REPORTS[name]()}`);
      else rows.push(await runScenario(name, values));
    } catch (error) {
      console.error(`${name.padEnd(20)}  ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
  const write = (file: string, content: string): void =>
    writeFileSync(resolve(process.env.INIT_CWD ?? '', file), `${content}\n`);
  if (values.json) write(values.json, JSON.stringify(rows, null, 2));
  if (values.chart) write(values.chart, drawChart(rows));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}

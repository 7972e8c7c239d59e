import { element } from '../page/dom.ts';
import { showNavigation } from '../page/navigation.ts';
import { runBenchmark } from './benchmark.ts';
import { checkClock } from './clock.ts';
import { checkDeterminism } from './determinism.ts';
import { describeMachine } from './machine.ts';
import { checkPipelines } from './pipelines.ts';
import { messageOf, summarize, writeReport, type Finding, type Section } from './report.ts';

interface Check {
  title: string;
  about: string;
  run(card: HTMLElement): AsyncIterable<Finding>;
}

const CHECKS: Check[] = [
  { title: 'Machine', about: 'Your browser, screen, GPU and gamepads.', run: describeMachine },
  { title: 'Clock', about: 'A game must run 60 ticks a second on any display.', run: checkClock },
  {
    title: 'Determinism',
    about: 'A game with physics must end on the same bits on every machine.',
    run: checkDeterminism,
  },
  {
    title: 'Pipelines',
    about: 'One picture for each way of drawing. Each must be green in the middle.',
    run: checkPipelines,
  },
  { title: 'Benchmark', about: 'A few seconds of a busy scene.', run: runBenchmark },
];

const MARKS = { pass: '✓', fail: '✗', skip: '–' };

function showFinding({ name, detail = '', verdict, picture }: Finding): HTMLElement {
  const mark = verdict ? [element('span', { role: 'img', ariaLabel: verdict }, MARKS[verdict])] : [];
  const item = element(
    'li',
    { className: verdict ?? '' },
    element('b', {}, ...mark, name),
    element('span', {}, detail),
  );
  if (!picture) return item;
  const canvas = element('canvas', { width: picture.width, height: picture.height });
  canvas.getContext('2d')!.putImageData(picture, 0, 0);
  item.prepend(canvas);
  item.classList.add('pictured');
  return item;
}

const cards = CHECKS.map(({ title, about }) =>
  element('section', { className: 'card' }, element('h2', {}, title), element('small', {}, about), element('ul')),
);
const status = element('p', { role: 'status' });
const report = element('textarea', { readOnly: true, hidden: true, ariaLabel: 'Report', rows: 8 });
const runButton = element('button', { className: 'primary', onclick: runChecks }, 'Run the checks');
const copyButton = element('button', { hidden: true, onclick: copyReport }, 'Copy the report');

/** A check that throws is a finding too, and the others still run. */
async function runCheck({ run }: Check, card: HTMLElement, add: (finding: Finding) => void): Promise<void> {
  try {
    for await (const finding of run(card)) add(finding);
  } catch (error) {
    add({ name: 'Stopped', verdict: 'fail', detail: messageOf(error) });
  }
}

async function runChecks(): Promise<void> {
  // Not `disabled`, which would take the keyboard's focus away.
  if (runButton.ariaDisabled) return;
  runButton.ariaDisabled = 'true';
  report.hidden = copyButton.hidden = false;
  for (const card of cards) card.querySelector('ul')!.replaceChildren();
  const sections: Section[] = [];
  for (const [index, check] of CHECKS.entries()) {
    const findings: Finding[] = [];
    sections.push({ title: check.title, findings });
    status.textContent = `Running ${index + 1} of ${CHECKS.length}: ${check.title}. Keep this page in view.`;
    await runCheck(check, cards[index], (finding) => {
      findings.push(finding);
      cards[index].querySelector('ul')!.append(showFinding(finding));
      // Kept up to date, so that there is something to copy even if a later check hangs.
      report.value = writeReport(sections);
    });
  }
  status.textContent = `Done: ${summarize(sections)}.`;
  runButton.textContent = 'Run again';
  runButton.ariaDisabled = null;
}

async function copyReport(): Promise<void> {
  try {
    await navigator.clipboard.writeText(report.value);
    status.textContent = 'The report is copied.';
  } catch {
    report.focus();
    report.select();
    status.textContent = 'This browser does not let the page copy. The report is selected, for you to copy.';
  }
}

const intro = element(
  'header',
  { className: 'card' },
  element('h1', {}, 'Does Tickwork run right on this machine?'),
  element(
    'p',
    {},
    'These checks take about half a minute, and give a report to paste into a bug. The page sends nothing anywhere. If you have a gamepad, press one of its buttons first.',
  ),
  element('div', { className: 'actions' }, runButton, copyButton, status),
  report,
);
document.body.append(element('main', {}, intro, ...cards));
showNavigation('hardware');

/** One line of the report. With no verdict it is a fact or a figure, which cannot be wrong. */
export interface Finding {
  name: string;
  detail?: string;
  verdict?: 'pass' | 'fail' | 'skip';
  picture?: ImageData;
}

export interface Section {
  title: string;
  findings: Finding[];
}

/** Rises when the layout of the report changes, for those who read reports with a program. */
const REPORT_VERSION = 1;

export function summarize(sections: readonly Section[]): string {
  const verdicts = sections.flatMap(({ findings }) => findings.map(({ verdict }) => verdict));
  const count = (wanted: Finding['verdict']): number => verdicts.filter((verdict) => verdict === wanted).length;
  return `${count('pass')} passed, ${count('fail')} failed, ${count('skip')} skipped`;
}

function writeLine({ name, detail, verdict }: Finding): string {
  const mark = verdict ? `[${verdict === 'fail' ? 'FAIL' : verdict}] ` : '';
  return `- ${mark}${name}${detail ? `: ${detail.replace(/\s+/g, ' ')}` : ''}`;
}

/** Text that reads well as it is, and as Markdown in a bug tracker. */
export function writeReport(sections: readonly Section[]): string {
  const parts = sections.map(({ title, findings }) => [`### ${title}`, ...findings.map(writeLine)].join('\n'));
  return [`## Tickwork hardware report, format ${REPORT_VERSION}\n${summarize(sections)}`, ...parts].join('\n\n');
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

import { readFileSync } from 'node:fs';
import { BASE_ENTRY, ENTRY_POINTS, findModule, MAIN_ENTRY } from '../workspace.ts';
import { listExports, type Export } from './exports.ts';
import { signatureOf, visibleDeclarations } from './signature.ts';

const NOTICE = '<!-- Generated from the source by `npm run docs`. -->';

/** The pages that are not simply named after their package. */
const TITLES: Record<string, string> = {
  runtime: 'App',
  mesh: 'Meshes',
  scene: 'Scenes',
  model: 'Models',
  render: 'Drawing',
};

interface Page {
  name: string;
  title: string;
  exports: Export[];
}

/** Markdown would take a `<` outside code for HTML. */
function toProse(comment: string): string {
  const text = comment
    .slice(3, -2)
    .replace(/^ *\* ?/gm, '')
    .trim();
  return text.replace(/`[^`]*`|</g, (match) => (match === '<' ? '&lt;' : match));
}

function codeOf(item: Export, isMember: boolean): string {
  if ('from' in item) return `export { ${item.name} } from '${item.from}';`;
  if ('members' in item) return item.members.map((member) => codeOf(member, true)).join('\n');
  const lines = visibleDeclarations(item.declarations).map((declaration, index) => {
    const comment = declaration.comment && (isMember || index > 0) ? `${declaration.comment}\n` : '';
    return comment + signatureOf(declaration, item.name);
  });
  return lines.join('\n');
}

function describe(item: Export): string {
  if ('from' in item) return `As in [${item.from}](https://www.npmjs.com/package/${item.from}).`;
  if ('members' in item) return `A namespace: write \`${item.name}.\` before each of these.`;
  return toProse(item.declarations[0].comment);
}

function writeEntry(item: Export): string {
  const code = 'from' in item ? '' : `\`\`\`ts\n${codeOf(item, false)}\n\`\`\``;
  return [`## ${item.name}`, describe(item), code].filter(Boolean).join('\n\n');
}

/** Anchors ignore case, so the second of `plane` and `Plane` gets a number. */
function writeLinks({ name: page, exports }: Page): string {
  const anchors = exports.map(({ name }) => name.toLowerCase());
  const links = exports.map(({ name }, index) => {
    const earlier = index - anchors.indexOf(anchors[index]);
    return `[${name}](api/${page}.md#${anchors[index]}${earlier > 0 ? `-${earlier}` : ''})`;
  });
  return links.join(',\n');
}

function titleOf(page: string): string {
  if (ENTRY_POINTS.has(page)) return `tickwork/${page}`;
  return TITLES[page] ?? page[0].toUpperCase() + page.slice(1);
}

function listPages(): Page[] {
  const pages = new Map<string, Export[]>();
  const known = new Map<string, Export[]>();
  const everything = new Map(listExports(MAIN_ENTRY, known).map((item) => [item.name, item]));
  const listed = readFileSync(BASE_ENTRY, 'utf8') + readFileSync(MAIN_ENTRY, 'utf8');
  for (const [, specifier, name] of listed.matchAll(/'(@tickwork\/(\w+)\/public)'/g)) {
    pages.set(name, listExports(findModule(specifier, MAIN_ENTRY)!, known));
    for (const item of pages.get(name)!) everything.delete(item.name);
  }
  for (const [name, source] of ENTRY_POINTS) pages.set(name, listExports(source, known));
  const key = ({ name }: Export): string => `${name.toLowerCase()} ${name}`;
  return [['runtime', [...everything.values()]] as const, ...pages].map(([name, exports]) => ({
    name,
    title: titleOf(name),
    exports: exports.toSorted((a, b) => (key(a) < key(b) ? -1 : 1)),
  }));
}

/** The text of each page of the reference, by its path in `docs`. */
export function writeReference(): Record<string, string> {
  const pages = listPages();
  const toFile = (title: string, parts: string[]): string => `${[NOTICE, `# ${title}`, ...parts].join('\n\n')}\n`;
  const index = toFile('API reference', [
    `Every name that the package exports, with its signature, defaults and doc comment. Import it from \`'tickwork'\`, unless its heading names another entry point.`,
    ...pages.map((page) => `## [${page.title}](api/${page.name}.md)\n\n${writeLinks(page)}`),
  ]);
  const others = pages.map(({ name, title, exports }) => [
    `api/${name}.md`,
    toFile(`API: ${title}`, ['[All names](../api.md)', ...exports.map(writeEntry)]),
  ]);
  return { 'api.md': index, ...Object.fromEntries(others) };
}

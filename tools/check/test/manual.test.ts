import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as tickwork from 'tickwork';
import { describe, expect, it } from 'vitest';
import { writeReference } from '../../build/api/pages.ts';
import { ENTRY_POINTS, ROOT } from '../../build/workspace.ts';
import { checkSamples, findSamples, isExcerpt } from '../samples.ts';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const list = (folder: string) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
const fence = (code: string) => `\`\`\`ts\n${code}\n\`\`\`\n`;

/** The others are wgpu-matrix's, which has its own manual. */
const OWN_NAMESPACES = ['aabb', 'exact', 'frustum', 'obb', 'plane', 'quat', 'ray', 'sphere', 'volume'];

const entryPoints = await Promise.all(Array.from(ENTRY_POINTS.values(), (source) => import(source)));
const exported = Object.assign({}, tickwork, ...entryPoints);

const paths = ['README.md', 'CONTRIBUTING.md', ...list('docs').filter((path) => path.endsWith('.md'))];
const pages = Object.fromEntries(paths.map((path) => [path, read(path)]));

describe('code samples', () => {
  it('compile against the public API', () => {
    expect(Object.values(pages).flatMap(findSamples).length).toBeGreaterThan(30);
    expect(checkSamples(pages)).toEqual([]);
  });

  it('stay typed where names are supplied', () => {
    const samples = [
      'const { x: left } = columns(world, Transform);',
      'left.push(1);',
      'despawn(app, entity);',
      "import { membershipVersion } from 'tickwork';",
      '// src/whole.ts\nawait createApp();',
    ];
    const faults = checkSamples({ 'page.md': samples.map(fence).join('') });
    expect(faults.map((fault) => /^\S+ error TS\d+/.exec(fault)?.[0]).sort()).toEqual([
      'page.md:11: error TS2305',
      'page.md:15: error TS2304',
      'page.md:5: error TS2339',
      'page.md:8: error TS2741',
    ]);
  });

  it('quote the repository truly', () => {
    const excerpts = Object.values(pages).flatMap(findSamples).filter(isExcerpt);
    const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim();
    expect(excerpts.length).toBeGreaterThan(0);
    for (const { file, code } of excerpts) expect(squeeze(read(file!))).toContain(squeeze(code.replace(/.*\n/, '')));
  });

  it("end the tutorial with the starter's files", () => {
    const shown = new Map(findSamples(pages['docs/tutorial.md']).map(({ file, code }) => [file, code]));
    const template = 'packages/create-tickwork/template';
    for (const path of [...list(`${template}/src`), ...list(`${template}/test`)]) {
      const file = path.slice(template.length + 1);
      expect(shown.get(file)).toBe(`// ${file}\n${read(path)}`);
    }
  });
});

describe('the manual', () => {
  it('names every function, component and constant that the package exports', () => {
    const manual = paths.filter((path) => path.startsWith('docs/') && path !== 'docs/api.md');
    // Only code counts, so that a name which is also a word, such as `play`, is not found by chance.
    const code = manual.flatMap((path) => pages[path].match(/^```[^]*?^```|`.+?`/gm) ?? []);
    const named = new Set(code.join(' ').match(/\w+/g));
    const values = Object.entries(exported).flatMap(([name, value]) =>
      OWN_NAMESPACES.includes(name) ? [name, ...Object.keys(value)] : [name],
    );
    expect(values.length).toBeGreaterThan(400);
    expect(values.filter((name) => !named.has(name))).toEqual([]);
  });
});

describe('links', () => {
  it('lead to files that exist', () => {
    const broken = Object.entries(pages).flatMap(([path, text]) =>
      Array.from(text.replace(/```[^]*?```|`.*?`/g, '').matchAll(/\]\((?!\w+:)([^)#]+)/g), ([, target]) => target)
        .filter((target) => !existsSync(join(ROOT, dirname(path), target)))
        .map((target) => `${path} → ${target}`),
    );
    expect(broken).toEqual([]);
  });
});

describe('the API reference', () => {
  const reference = writeReference();

  it('is up to date', () => {
    const files = new Set([...Object.keys(reference).map((path) => `docs/${path}`), ...list('docs/api')]);
    const stale = [...files].filter((path) => !existsSync(join(ROOT, path)) || read(path) !== reference[path.slice(5)]);
    expect(stale, 'Run `npm run docs`').toEqual([]);
  });

  it('has every value that the package exports', () => {
    const text = Object.values(reference).join('');
    expect(Object.keys(exported).filter((name) => !text.includes(`\n## ${name}\n`))).toEqual([]);
    expect(
      Object.keys(tickwork.quat).filter(
        (name) => !new RegExp(`^(function|const) ${name}\\b`, 'm').test(reference['api/math.md']),
      ),
    ).toEqual([]);
  });

  it('has every name that the table for three.js users gives', () => {
    const rightHandCells = pages['docs/from-three.md'].match(/(?<=^\|.*\|)[^|]*(?=\|$)/gm)!.join(' ');
    const called = Array.from(rightHandCells.matchAll(/(?<![\w.])([a-z]\w+)\(/g), ([, name]) => name);
    expect(called.length).toBeGreaterThan(40);
    expect(called.filter((name) => !(name in tickwork))).toEqual([]);
  });
});

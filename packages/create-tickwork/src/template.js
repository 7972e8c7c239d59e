import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const TEMPLATE = fileURLToPath(new URL('../template', import.meta.url));

/** What an otherwise empty folder may hold. */
const HARMLESS = ['.git', '.DS_Store'];

/** @type {(text: string) => string} */
const escapeHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/**
 * The text of each of the game's files, by path, with every `{{blank}}` filled in.
 * @type {(blanks: Record<string, string>) => Record<string, string>}
 */
export function readTemplate(blanks) {
  const paths = readdirSync(TEMPLATE, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(TEMPLATE, path)).isFile())
      .map((path) => [
        // npm leaves .gitignore out of a package.
        path === 'gitignore' ? '.gitignore' : path.replaceAll(sep, '/'),
        readFileSync(join(TEMPLATE, path), 'utf8').replace(/{{(\w+)}}/g, (_, key) =>
          path.endsWith('.html') ? escapeHtml(blanks[key]) : blanks[key],
        ),
      ]),
  );
}

/**
 * The nearest name that npm accepts, and that is not the runtime's own.
 * @type {(title: string) => string}
 */
export function toPackageName(title) {
  const words = title
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? ['game'];
  const name = words.join('-').slice(0, 214);
  return name === 'tickwork' ? 'tickwork-game' : name;
}

/** @type {(folder: string, files: Record<string, string>) => void} */
export function writeProject(folder, files) {
  if (existsSync(folder)) {
    if (!statSync(folder).isDirectory()) throw new Error(`${folder} is a file. Name a new or empty folder.`);
    const other = readdirSync(folder).find((name) => !HARMLESS.includes(name));
    if (other) throw new Error(`${folder} is not empty: it holds ${other}. Name a new or empty folder.`);
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { flag: 'wx' });
  }
}

import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A package may import only those before it. */
const LAYERS = [
  'kernels',
  'math',
  'core',
  'mesh',
  'scene',
  'input',
  'animation',
  'model',
  'collision',
  'formats',
  'render',
  'plugin',
  'physics',
  'audio',
  'inspector',
  'runtime',
  'cli',
];

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** What users can import: `tickwork`, `tickwork/plugin` and so on. */
const ENTRY_POINTS = Object.keys(JSON.parse(readFileSync(resolve(ROOT, 'package.json'), 'utf8')).exports).map((path) =>
  path.replace('.', 'tickwork'),
);

/**
 * Whether a package is built on the entry points alone, as one from outside the repository would be.
 * @type {(name: string) => boolean}
 */
const isOptional = (name) =>
  ['physics', 'audio', 'inspector'].includes(name) || (name !== 'plugin' && ENTRY_POINTS.includes(`tickwork/${name}`));

/** @type {(path: string) => string[]} */
const partsOf = (path) => relative(ROOT, path).split(sep);

/**
 * Why `file` may not import `specifier`, if it may not.
 * @type {(file: string, specifier: string) => string | undefined}
 */
export function layerFault(file, specifier) {
  const [area, owner, folder] = partsOf(file);
  if ((area !== 'packages' && area !== 'apps') || (folder !== 'src' && folder !== 'assembly')) return undefined;
  if (specifier.startsWith('.')) {
    const [toArea, toOwner] = partsOf(resolve(dirname(file), specifier));
    return toArea === area && toOwner === owner ? undefined : `'${specifier}' reaches outside ${area}/${owner}.`;
  }
  const target = specifier === 'tickwork' ? 'runtime' : /^@?tickwork\/([^/]+)/.exec(specifier)?.[1];
  if (target === undefined) return undefined;
  if (area === 'apps' || isOptional(owner)) {
    if (ENTRY_POINTS.includes(specifier)) return undefined;
    return `${area}/${owner} uses only the public API: import from 'tickwork' or another entry point.`;
  }
  const below = LAYERS.slice(0, Math.max(LAYERS.indexOf(owner), 0));
  return below.includes(target) ? undefined : `${owner} may not import ${target}. The order is ${LAYERS.join(' < ')}.`;
}

/** @type {import('./rule.js').Rule} */
export const layers = {
  create(context) {
    /** @type {(node: import('./rule.js').Node) => void} */
    const check = (node) => {
      const specifier = node.source?.value;
      const message = typeof specifier === 'string' && layerFault(context.filename, specifier);
      if (message) context.report({ node, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

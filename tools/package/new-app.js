// `npm run new-app -- NAME`: the starter's game as apps/NAME, running on this workspace's source.
import { readTemplate, writeProject } from '../../packages/create-tickwork/src/template.js';

const VITE_CONFIG = `import { defineConfig } from 'vite';
import { SOURCE_ALIASES } from '../../tools/build/workspace.ts';

// Relative addresses let the built game run from any folder of any static host.
export default defineConfig({ base: './', resolve: { alias: SOURCE_ALIASES } });
`;

/** @type {(args: string[]) => void} */
function addApp([name = '', ...others]) {
  if (!/^[a-z\d]+(-[a-z\d]+)*$/.test(name) || others.length > 0)
    throw new Error('give one name in lower case, as in: npm run new-app -- my-game');
  const files = readTemplate({ name, run: 'npm run', docs: '../../docs' });
  // The workspace has these already.
  delete files['tsconfig.json'];
  delete files['.gitignore'];
  const run = 'node ../../tools/run.js';
  const scripts = { dev: `${run} start ${name}`, build: `${run} build ${name}`, test: `${run} test apps/${name}/` };
  const manifest = { name: `@tickwork/app-${name}`, private: true, type: 'module', scripts };
  files['package.json'] = `${JSON.stringify(manifest, null, 2)}\n`;
  files['vite.config.ts'] = VITE_CONFIG;
  writeProject(`apps/${name}`, files);
  console.log(`Wrote apps/${name}. To play it:\n\n  npm start -- ${name}\n`);
}

try {
  addApp(process.argv.slice(2));
} catch (error) {
  console.error(`new-app: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 1;
}

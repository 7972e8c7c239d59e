// `npm run docs`: writes docs/api.md and docs/api.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../workspace.ts';
import { writeReference } from './pages.ts';

const pages = writeReference();
rmSync(join(ROOT, 'docs/api'), { recursive: true, force: true });
mkdirSync(join(ROOT, 'docs/api'));
for (const [path, text] of Object.entries(pages)) writeFileSync(join(ROOT, 'docs', path), text);

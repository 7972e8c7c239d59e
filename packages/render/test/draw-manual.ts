// Draws the pictures of docs/drawing.md again: node --import tsx packages/render/test/draw-manual.ts
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { openTab } from '@tickwork/testing';

const tab = await openTab(fileURLToPath(new URL('manual-page.ts', import.meta.url)));
try {
  for (const name of ['day', 'night', 'debug']) {
    const file = new URL(`../../../docs/images/drawing-${name}.jpg`, import.meta.url);
    writeFileSync(file, Buffer.from(await tab.call<string>(name), 'base64'));
  }
  if (tab.errors.length > 0) throw new Error(tab.errors.join('\n'));
} finally {
  await tab.close();
}

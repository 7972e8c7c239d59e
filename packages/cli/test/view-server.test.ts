import { existsSync, readdirSync, renameSync } from 'node:fs';
import { request } from 'node:http';
import { dirname } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { boxScript, createFolder, expectFailure } from './command.ts';

function ask(url, path, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port: new URL(url).port, path, ...options }, async (response) => {
      resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() });
    })
      .on('error', reject)
      .end(body);
  });
}

/** Returns a function that waits until the server's latest status passes a check. */
function follow(url) {
  let status;
  const stream = request(new URL('status', url), (response) =>
    response.on('error', () => {}).on('data', (chunk) => (status = JSON.parse(String(chunk).split('data: ').at(-1)))),
  );
  stream.on('error', () => {}).end();
  onTestFinished(() => stream.destroy());
  return (check) => vi.waitUntil(() => status && check(status) && status, 60_000);
}

test("the server gives out only the model's files, and only to its own pages", async () => {
  const folder = createFolder({
    'a.obj': 'mtllib a.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
    'a.mtl': 'newmtl red\nKd 1 0 0\nmap_Kd private.txt\n',
    'private.txt': 'not for the page',
  });
  const { url } = await folder.view('a.obj');
  const { text } = await ask(url, '/model');
  expect(text).toContain('Kd 1 0 0');
  expect(text).not.toContain('not for the page');
  for (const path of ['/private.txt', '/../cli/bin.js', '/%2e%2e/cli/bin.js', folder.at('private.txt')])
    expect((await ask(url, path)).status).toBe(404);
  expect((await ask(url, '/model', { headers: { host: 'localhost.example' } })).status).toBe(403);

  const shot = { method: 'POST', body: Buffer.from('\x89PNG', 'latin1') };
  expect((await ask(url, '/screenshot', { ...shot, headers: { origin: 'http://other.example' } })).status).toBe(403);
  expect((await ask(url, '/screenshot', { ...shot, body: 'text' })).status).toBe(500);
  expect(existsSync(folder.at('screenshots'))).toBe(false);
  for (const name of ['a', 'a', '../b']) await ask(url, `/screenshot?name=${name}`, shot);
  expect(readdirSync(folder.at('screenshots'))).toEqual(['a-001.png', 'a-002.png', 'b-001.png']);
  folder.write('b.obj', 'v 0 0 0\np 1');
  expectFailure(await folder.run(['view', 'b.obj', '--port', new URL(url).port]), /is in use/);
});

test('it reloads for an import that appears, a file that the script reads, and a save that replaces the file', async () => {
  const folder = createFolder({
    'a.ts': `import { size } from './size.ts';\n${boxScript('scale: size')}`,
    'size.txt': '2',
  });
  const { url, output } = await folder.view('a.ts');
  const until = follow(url);
  await until(({ modelFault }) => modelFault?.message.includes('Could not resolve'));
  folder.write(
    'size.ts',
    `import { readFileSync } from 'node:fs';\nexport const size = Number(readFileSync('size.txt'));`,
  );
  const first = await until(({ revision }) => revision);
  folder.write('size.txt', '3');
  const second = await until(({ revision }) => revision !== first.revision);
  expect((await ask(url, '/model')).text).toContain('scale="3 3 3"');

  folder.write('a.ts', `console.log('stuck');\nfor (;;);`);
  await vi.waitUntil(() => output.stderr.includes('stuck'), 20_000);
  folder.write('a.ts~', boxScript('scale: 4'));
  renameSync(folder.at('a.ts~'), folder.at('a.ts'));
  await until(({ revision }) => revision !== second.revision);
  expect((await ask(url, '/model')).text).toContain('scale="4 4 4"');
});

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';

test.each([
  ['a.ts', boxScript(), ['', 'export default [];']],
  ['a.obj', TRIANGLE, ['', '# Nothing yet.']],
  ['a.gltf', '{"asset":{"version":"2.0"},"scenes":[{"nodes":[0,1]}],"nodes":[{},{}]}', ['{"asset":{"version":"2.0"}}']],
])('the last good model stays when %s is saved with nothing in it', async (name, good, empties) => {
  // In a CommonJS project, which `npm init` makes, an empty script exports an empty object.
  const folder = createFolder({ [name]: good, 'package.json': '{ "type": "commonjs" }' });
  const until = follow((await folder.view(name)).url);
  const { revision } = await until((status) => status.revision);
  for (const empty of empties) {
    folder.write(name, empty);
    expect(await until(({ modelFault }) => modelFault)).toMatchObject({ revision });
    folder.write(name, good);
    await until(({ modelFault }) => !modelFault);
  }
});

test.each([
  ['./parts/deep/size.ts', 'in/parts/deep/size.ts'],
  ['../beside/size', 'beside/size/index.ts'],
  ['sizes', 'node_modules/sizes/index.js'],
])('it recovers when the missing import %s appears', async (specifier, path) => {
  const folder = createFolder({
    'in/a.ts': `import size from '${specifier}';\n${boxScript('scale: size')}`,
    [`${dirname(path)}/other.txt`]: '',
  });
  const until = follow((await folder.view('in/a.ts')).url);
  await until(({ modelFault }) => modelFault?.message.includes('Could not resolve'));
  folder.write(path, path.endsWith('.js') ? 'module.exports = 2;' : 'export default 2;');
  expect((await until(({ revision }) => revision)).modelFault).toBeUndefined();
});

test.each(['in/a.obj', 'in/a.ts'])('%s reloads when a missing side file appears in another folder', async (name) => {
  const folder = createFolder({
    'in/a.obj': `mtllib ../looks/all/a.mtl\nusemtl red\n${TRIANGLE}`,
    'in/a.ts': `import { loadModel } from 'tickwork';\nexport default loadModel('in/a.obj');`,
    'looks/all/other.txt': '',
  });
  const until = follow((await folder.view(name)).url);
  const { revision } = await until((status) => status.revision);
  folder.write('looks/all/a.mtl', 'newmtl red\nKd 1 0 0\n');
  expect((await until((status) => status.revision !== revision)).warnings).toEqual([]);
});

test('a misspelt command or clip gets a suggestion', async () => {
  const clips = `name: 'a', clips: [createClip('Walk', [{ target: 'a', property: 'scale', times: [1], values: [1, 1, 1] }])]`;
  const { run } = createFolder({ 'a.ts': `import { createClip } from 'tickwork';\n${boxScript(clips)}` });
  expectFailure(await run(['veiw', 'a.ts']), /no command "veiw" \(did you mean "view"\?\)/, 2);
  expectFailure(await run(['info', 'a.ts', '--clip', 'walk']), /no clip "walk" \(did you mean "Walk"\?\)/);
});

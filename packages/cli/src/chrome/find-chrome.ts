import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

function inFolders(folders: (string | undefined)[], names: string[]): string[] {
  return names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));
}

/** Where an installed Chrome, Chromium or Edge would be, in order of preference. */
export function usualPlaces(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string[] {
  if (platform === 'win32')
    return inFolders([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_PROGRAMS);
  const onPath = inFolders(env.PATH?.split(delimiter) ?? [], COMMANDS);
  if (platform !== 'darwin')
    return [...onPath, ...inFolders(['/usr/bin', '/snap/bin'], COMMANDS), '/opt/google/chrome/chrome'];
  const apps = MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [...inFolders(['/Applications', join(homedir(), 'Applications')], apps), ...onPath];
}

/** In a checkout on Debian, `npm test` unpacks a browser here. */
function unpackedForTests(): string {
  return fileURLToPath(new URL('.cache/chromium/launch', import.meta.resolve('tickwork/package.json')));
}

export function findChrome(): string {
  const { CHROME_PATH: chosen, PATH = '' } = process.env;
  if (chosen) {
    const found = [chosen, ...inFolders(PATH.split(delimiter), [chosen])].find(isFile);
    if (!found)
      throw new Error(`CHROME_PATH is "${chosen}", but there is no such program. Set it to Chrome's executable.`);
    return resolve(found);
  }
  const found = [...usualPlaces(process.platform, process.env), unpackedForTests()].find(isFile);
  if (!found)
    throw new Error('Drawing needs Chrome, Chromium or Edge, and none was found. Install one, or set CHROME_PATH.');
  return found;
}

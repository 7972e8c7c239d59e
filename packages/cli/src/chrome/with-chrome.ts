import { spawn, type ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { printWarnings } from '../terminal.ts';

const FLAGS = [
  '--headless',
  // WebGPU in software works on any machine, and gives the same image on each.
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--disable-gpu-watchdog',
  '--disable-dev-shm-usage',
  // Chrome quits when this pipe closes, so it cannot outlive the command even if that is killed.
  '--remote-debugging-pipe',
  // No traffic but to our server, and no prompts.
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-first-run',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-extensions',
  '--disable-breakpad',
  '--password-store=basic',
  '--use-mock-keychain',
];

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const QUIT_MILLISECONDS = 2000;
/** Chrome makes a socket in its temporary folder, and the whole path must fit in 107 bytes. */
const MAX_TEMPORARY_PATH = 56;

class SandboxError extends Error {}

function send(chrome: ChildProcess, method: string, params: object = {}): void {
  (chrome.stdio[3] as Writable).write(`${JSON.stringify({ id: 1, method, params })}\0`);
}

/** Rejects when Chrome fails to start, quits, or loses its page. */
function watchForFailure(chrome: ChildProcess): Promise<never> {
  return new Promise((_, reject) => {
    let log = '';
    chrome.stderr!.on('data', (chunk) => (log = (log + chunk).slice(-8000)));
    chrome.on('error', ({ message }) => reject(new Error(`Chrome could not be started: ${message}`)));
    chrome.on('close', (code, signal) => {
      const lines = log.trim().split('\n');
      const cause = lines.find((line) => line.includes('FATAL')) ?? lines.at(-1);
      const message = `Chrome (${chrome.spawnfile}) quit with ${signal ?? `code ${code}`} before it had drawn`;
      const Failure = /No usable sandbox|Failed to move to new namespace|SUID sandbox/.test(log) ? SandboxError : Error;
      reject(new Failure(cause ? `${message}: ${cause}` : message));
    });
    for (const pipe of chrome.stdio) pipe?.on('error', () => {});
    (chrome.stdio[4] as Readable).on('data', (chunk) => {
      if (chunk.includes('Target.targetCrashed'))
        reject(new Error("Chrome's page crashed, perhaps for lack of memory"));
    });
    send(chrome, 'Target.setDiscoverTargets', { discover: true });
  });
}

/** Asks Chrome to quit, so that it tidies up, and then ends whatever is left of its process group. */
async function quit(chrome: ChildProcess): Promise<void> {
  if (chrome.pid === undefined) return;
  const isRunning = chrome.exitCode === null && chrome.signalCode === null;
  const exited = isRunning ? new Promise((resolve) => chrome.once('exit', resolve)) : undefined;
  send(chrome, 'Browser.close');
  await Promise.race([exited, delay(QUIT_MILLISECONDS, undefined, { ref: false })]);
  try {
    if (process.platform === 'win32') chrome.kill();
    else process.kill(-chrome.pid, 'SIGKILL');
  } catch {
    // The group is already empty.
  }
  await exited;
  for (const pipe of chrome.stdio) pipe?.destroy();
}

async function visit<Result>(program: string, args: string[], outcome: Promise<Result>): Promise<Result> {
  const profile = mkdtempSync(join(tmpdir(), 'tickwork-render-'));
  const chrome = spawn(program, [...FLAGS, `--user-data-dir=${profile}`, ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
    env: {
      ...process.env,
      XDG_CONFIG_HOME: profile,
      TMPDIR: Buffer.byteLength(profile) <= MAX_TEMPORARY_PATH ? profile : '/tmp',
    },
  });
  try {
    return await Promise.race([outcome, watchForFailure(chrome)]);
  } finally {
    await quit(chrome);
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}

/** Keeps a page open in a headless Chrome until `work` settles. However it ends, no process or folder is left. */
export async function withChrome<Result>(
  program: string,
  url: string,
  work: Promise<Result>,
  seconds: number,
): Promise<Result> {
  let giveUp: (reason: string) => void;
  const outcome = Promise.race([work, new Promise<never>((_, reject) => (giveUp = (why) => reject(new Error(why))))]);
  const timer = setTimeout(
    () => giveUp(`Chrome had not drawn it after ${seconds} s; allow more with --timeout`),
    seconds * 1000,
  );
  const interrupt = (signal: string): void => giveUp(`interrupted by ${signal}`);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    // Chrome refuses to run its sandbox as root.
    return await visit(program, process.getuid?.() === 0 ? ['--no-sandbox', url] : [url], outcome);
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
    printWarnings(["this system cannot run Chrome's sandbox, as in many containers, so it runs without"]);
    return await visit(program, ['--no-sandbox', url], outcome);
  } finally {
    clearTimeout(timer);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { launch, Launcher, type LaunchedChrome } from 'chrome-launcher';
import { printWarnings } from '../terminal.ts';

const FLAGS = [
  ...Launcher.defaultFlags(),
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
  // No traffic but to our server.
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-quic',
  '--disable-breakpad',
];

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const QUIT_MILLISECONDS = 2000;
/** Chrome makes a socket in its temporary folder, and the whole path must fit in 107 bytes. */
const MAX_TEMPORARY_PATH = 56;

class SandboxError extends Error {}

function send({ remoteDebuggingPipes }: LaunchedChrome, method: string, params: object = {}): void {
  remoteDebuggingPipes?.outgoing?.write(`${JSON.stringify({ id: 1, method, params })}\0`);
}

function explainExit(program: string, how: string, profile: string): Error {
  const log = readFileSync(join(profile, 'chrome-err.log'), 'utf8');
  const lines = log.trim().split('\n');
  const cause = lines.find((line) => line.includes('FATAL')) ?? lines.at(-1);
  const message = `Chrome (${program}) quit with ${how} before it had drawn`;
  const Failure = /No usable sandbox|Failed to move to new namespace|SUID sandbox/.test(log) ? SandboxError : Error;
  return new Failure(cause ? `${message}: ${cause}` : message);
}

/** Rejects when Chrome fails to start, quits, or loses its page. */
async function watchForFailure(chrome: LaunchedChrome, profile: string): Promise<never> {
  const [code, signal] = await new Promise<[number | null, string | null]>((resolve, reject) => {
    chrome.process.on('error', ({ message }) => reject(new Error(`Chrome could not be started: ${message}`)));
    chrome.process.on('exit', (...how) => resolve(how));
    for (const pipe of chrome.process.stdio) pipe?.on('error', () => {});
    chrome.remoteDebuggingPipes?.incoming?.on('data', (chunk: Buffer) => {
      if (chunk.includes('Target.targetCrashed'))
        reject(new Error("Chrome's page crashed, perhaps for lack of memory"));
    });
    send(chrome, 'Target.setDiscoverTargets', { discover: true });
  });
  throw explainExit(chrome.process.spawnfile, signal ?? `code ${code}`, profile);
}

/** Asks Chrome to quit, so that it tidies up, and then ends whatever is left of it. */
async function quit(chrome: LaunchedChrome): Promise<void> {
  const { pid, exitCode, signalCode, stdio } = chrome.process;
  const isRunning = pid !== undefined && exitCode === null && signalCode === null;
  const exited = isRunning ? once(chrome.process, 'exit') : undefined;
  send(chrome, 'Browser.close');
  await Promise.race([exited, delay(QUIT_MILLISECONDS, undefined, { ref: false })]);
  chrome.kill();
  await exited;
  for (const pipe of stdio) pipe?.destroy();
}

async function visit<Result>(
  program: string,
  url: string,
  sandboxed: boolean,
  outcome: Promise<Result>,
): Promise<Result> {
  const profile = mkdtempSync(join(tmpdir(), 'tickwork-render-'));
  const TMPDIR = Buffer.byteLength(profile) <= MAX_TEMPORARY_PATH ? profile : '/tmp';
  let chrome: LaunchedChrome | undefined;
  try {
    chrome = await launch({
      chromePath: program,
      startingUrl: url,
      userDataDir: profile,
      // The launcher would turn off Linux's setuid sandbox, and in WSL would name the profile as Windows does.
      ignoreDefaultFlags: true,
      chromeFlags: [...FLAGS, `--user-data-dir=${profile}`, ...(sandboxed ? [] : ['--no-sandbox'])],
      envVars: { ...process.env, XDG_CONFIG_HOME: profile, TMPDIR },
      handleSIGINT: false,
    });
    return await Promise.race([outcome, watchForFailure(chrome, profile)]);
  } finally {
    if (chrome) await quit(chrome);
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
    return await visit(program, url, process.getuid?.() !== 0, outcome);
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
    printWarnings(["this system cannot run Chrome's sandbox, as in many containers, so it runs without"]);
    return await visit(program, url, false, outcome);
  } finally {
    clearTimeout(timer);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

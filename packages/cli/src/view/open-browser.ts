import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

/** Shows a page in the user's own browser, if there is a screen. The address is printed anyway, so failure is silent. */
export function openBrowser(url: string): void {
  const { DISPLAY, WAYLAND_DISPLAY, CI } = process.env;
  const opener = OPENERS[process.platform] ?? ((DISPLAY || WAYLAND_DISPLAY) && 'xdg-open');
  if (!opener || CI) return;
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

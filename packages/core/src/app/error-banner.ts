// Errors on the page, for the dev server. The state here is the page's, which outlives each app that an edit replaces.

/** What `showErrors` needs of Vite's `import.meta.hot`. */
export interface HotEvents {
  on(event: 'vite:beforeUpdate', callback: () => void): void;
}

let banner: { root: HTMLElement; message: string; error: unknown } | undefined;
let restoreConsole: (() => void) | undefined;
let hasStarted = false;

const MAX_CALLS = 4;

function styled(tag: 'div' | 'button', style: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.style.cssText = `all: revert; ${style}`;
  made.append(...children);
  return made;
}

/** The functions and files that led to an error. Line numbers are left out, as they are those of the compiled code. */
function describeCalls(error: unknown): string {
  while (error instanceof Error && error.cause instanceof Error) error = error.cause;
  const stack = (error instanceof Error && error.stack) || '';
  const calls = Array.from(stack.matchAll(/([^\s(@]*)(?: \(|@| )https?:\/\/[^/]+\/([^?\s]+?)(?:\?\S*)?:\d+:\d+\)?$/gm));
  return calls
    .filter(([, , file]) => !/node_modules|^@/.test(file))
    .slice(0, MAX_CALLS)
    .map(([, name, file]) => (name && name !== 'at' ? `in ${name}, ${file}` : `in ${file}`))
    .join('\n');
}

function showError(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  // An error that repeats must not bring back a closed banner. The renderer shows its own message if WebGPU is missing.
  if (message === banner?.message || (message.includes('WebGPU') && document.body.textContent.includes(message)))
    return;
  banner?.root.remove();
  const close = styled(
    'button',
    'float: right; width: 44px; height: 44px; margin: -10px -12px 0 0; border: 0; background: none; color: inherit; font: 24px sans-serif; cursor: pointer',
    '×',
  );
  const root = styled(
    'div',
    `position: fixed; inset: 12px 12px auto; z-index: 99998; box-sizing: border-box; max-width: 720px; max-height: 70%;
    margin: auto; padding: 14px 16px; overflow: auto; overflow-wrap: anywhere; white-space: pre-wrap; border-radius: 10px;
    border-top: 4px solid #ff6b6b; background: #22161a; color: #e8dcde; font: 14px/1.5 system-ui, sans-serif; box-shadow: 0 6px 24px #0007`,
    close,
    styled('div', 'color: #ffb3ad; font-weight: 600', message),
    styled('div', 'margin: 6px 0; font: 13px/1.5 ui-monospace, monospace', describeCalls(error)),
    styled('div', 'opacity: 0.75', 'Fix it and save to go on. The console has the details.'),
  );
  Object.assign(root, { role: 'alert' }).dataset.tickwork = 'error';
  Object.assign(close, { ariaLabel: 'Close', onclick: () => (root.style.display = 'none') });
  document.body.append(root);
  banner = { root, message, error };
}

function showUncaught(event: ErrorEvent | PromiseRejectionEvent): void {
  // An event with no error is the browser's own notice, such as that of a ResizeObserver loop.
  const error: unknown = 'reason' in event ? event.reason : event.error;
  if (error !== null && error !== undefined) showError(error);
}

export function listenForErrors(): void {
  if (typeof document !== 'object') return;
  addEventListener('error', showUncaught);
  addEventListener('unhandledrejection', showUncaught);
}

/** Shows what goes to `console.error` from now until the game has started: Vite tells nothing else why an edit failed to load. */
export function showLoggedErrors(): void {
  if (typeof document !== 'object') return;
  reset();
  const log = console.error;
  restoreConsole = () => void (console.error = log);
  console.error = (...parts: unknown[]) => {
    log(...parts);
    const error = parts.find((part) => part instanceof Error);
    if (error || !(banner?.error instanceof Error)) showError(error ?? parts.join(' '));
  };
}

function reset(): void {
  banner?.root.remove();
  restoreConsole?.();
  banner = restoreConsole = undefined;
}

/** The game has started, so what went wrong before is over. */
export function clearErrorBanner(): void {
  hasStarted = true;
  reset();
}

/**
 * Shows uncaught errors on the page, as `keepWorld` does from when it is called. Call this in a script ahead of the
 * game's, and it also covers a game that fails before then: the error shows, and the next save loads the page again.
 */
export function showErrors(hot: HotEvents): void {
  if (typeof hot?.on !== 'function')
    throw new Error(
      'showErrors needs import.meta.hot, which only the dev server has. Call it inside if (import.meta.hot).',
    );
  listenForErrors();
  hot.on('vite:beforeUpdate', () => {
    if (banner && !hasStarted) location.reload();
  });
}

// The page behind `tickwork view`: it shows what the command sends, or what is dropped on it.
import type { Model } from 'tickwork';
import { acceptDrops } from './drop.ts';
import { addWarning, element, showFaults, showNotice } from './page.ts';
import { fetchModel, request } from './server.ts';
import { listenForShortcuts } from './shortcuts.ts';
import type { Fault, Status } from './status.ts';
import { createViewer, type Viewer } from './viewer.ts';
import { listenForWarnings } from './warnings.ts';

interface Shown {
  file: string;
  isDropped: boolean;
}

function faultOf(error: unknown, place = ''): Fault {
  return { message: place + (error instanceof Error ? error.message : String(error)) };
}

async function run(): Promise<void> {
  let status: Status | undefined;
  let shown: Shown | undefined;
  let isConnected = true;
  /** What went wrong here, and not in the command. */
  const faults: { model?: Fault; config?: Fault } = {};
  /** Loads are shown one at a time, in the order they were asked for. */
  let queue = Promise.resolve();

  function describeSource(): string {
    if (shown?.isDropped) return `Dropped. A change to ${status?.file} brings that back.`;
    if (!isConnected) return 'The command has stopped, so nothing reloads.';
    if (status?.modelFault) return shown ? 'Showing the last good model.' : 'Waiting for a fix.';
    return shown ? 'Reloads when you save.' : 'Loading…';
  }

  function refresh(): void {
    const file = shown?.file ?? status?.file ?? '';
    element('name').textContent = file;
    element('source').textContent = describeSource();
    document.title = status?.config.window?.title ?? `${file} · Tickwork`;
    showFaults([shown?.isDropped ? undefined : status?.modelFault, status?.configFault, faults.model, faults.config]);
  }

  function fail(error: unknown): void {
    faults.model = faultOf(error);
    refresh();
  }

  const viewer: Viewer = await createViewer(fail);

  function open(loading: Promise<{ model: Model; file: string }>, isDropped: boolean): void {
    queue = Promise.allSettled([loading, queue])
      .then(async () => {
        const { model, file } = await loading;
        await viewer.show(model, !isDropped && shown?.isDropped === false);
        shown = { file, isDropped };
        faults.model = undefined;
        refresh();
      })
      .catch(fail);
  }

  function receive(next: Status): void {
    const isNewModel = next.revision !== undefined && next.revision !== status?.revision;
    [status, isConnected, faults.config] = [next, true, undefined];
    try {
      viewer.configure(next.config);
    } catch (error) {
      faults.config = faultOf(error, 'In the configuration: ');
    }
    if (isNewModel)
      open(
        fetchModel().then((model) => ({ model, file: next.file })),
        false,
      );
    refresh();
  }

  async function saveScreenshot(): Promise<string> {
    const query = new URLSearchParams({ name: shown?.file.replace(/\.[^.]*$/, '') ?? '' });
    return (await request(`/screenshot?${query}`, { method: 'POST', body: await viewer.capture() })).json();
  }

  const events = new EventSource('/status');
  events.addEventListener('message', ({ data }) => receive(JSON.parse(data)));
  events.addEventListener('error', () => {
    isConnected = false;
    refresh();
  });
  element('screenshot').addEventListener('click', () => {
    saveScreenshot().then(
      (path) => showNotice(`Saved ${path}`),
      (error) => showNotice(faultOf(error, 'The screenshot was not saved: ').message),
    );
  });
  acceptDrops((loading) => open(loading, true));
  listenForShortcuts();
  listenForWarnings(addWarning);
}

run().catch((error) => showFaults([faultOf(error)]));

// The page behind `tickwork view`: it shows what the command sends, or what is dropped on it.
import type { Model } from 'tickwork';
import { faultOf, showFault } from './banners.ts';
import { acceptDrops } from './drop.ts';
import { addWarning, element, showNotice } from './page.ts';
import { fetchModel, request } from './server.ts';
import { listenForShortcuts } from './shortcuts.ts';
import type { Status } from './status.ts';
import { createViewer, type Viewer } from './viewer.ts';
import { listenForWarnings } from './warnings.ts';

interface Shown {
  file: string;
  isDropped: boolean;
}

async function run(): Promise<void> {
  let status: Status | undefined;
  let shown: Shown | undefined;
  let isConnected = true;
  /** Loads are shown one at a time, in the order they were asked for. */
  let queue = Promise.resolve();

  function describeSource(): string {
    if (shown?.isDropped) return `Opened here. A change to ${status?.file} brings that back.`;
    if (!isConnected) return 'The command has stopped, so nothing reloads.';
    if (status?.modelFault) return shown ? 'Showing the last good model.' : 'Waiting for a fix.';
    return shown ? 'Reloads when you save.' : 'Loading…';
  }

  function refresh(): void {
    const file = shown?.file ?? status?.file ?? '';
    element('name').textContent = file;
    element('source').textContent = describeSource();
    document.title = status?.config.window?.title ?? `${file} · Tickwork`;
  }

  const viewer: Viewer = await createViewer((error) => showFault('drawing', faultOf(error)));

  function open(loading: Promise<{ model: Model; file: string }>, isDropped: boolean): void {
    queue = Promise.allSettled([loading, queue])
      .then(async () => {
        const { model, file } = await loading;
        await viewer.show(model, !isDropped && shown?.isDropped === false);
        shown = { file, isDropped };
        showFault('load');
        showFault('drawing');
        if (isDropped) showFault('model');
        else status?.warnings.forEach(addWarning);
        refresh();
      })
      .catch((error) => showFault('load', faultOf(error)));
  }

  function receive(next: Status): void {
    // A fix may give the very model from before the error, which must still take the place of a dropped one.
    const isFixed = status?.modelFault !== undefined && !next.modelFault && shown?.isDropped;
    const isChanged = next.revision !== status?.revision || String(next.warnings) !== String(status?.warnings);
    const isNewModel = next.revision !== undefined && (isChanged || isFixed);
    [status, isConnected] = [next, true];
    showFault('config', next.configFault);
    showFault('model', next.modelFault);
    try {
      viewer.configure(next.config);
      showFault('studio');
    } catch (error) {
      showFault('studio', faultOf(error, 'In the configuration: '));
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
  listenForShortcuts(viewer.moveCamera);
  listenForWarnings(addWarning);
}

run().catch((error) => showFault('drawing', faultOf(error)));

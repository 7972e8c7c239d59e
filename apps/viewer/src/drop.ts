import { loadModel, type Model } from 'tickwork';
import { element } from './page.ts';

/** In order of preference, for a drop that holds several. */
const MODEL_NAMES = [/\.(glb|gltf)$/i, /\.obj$/i, /\.(zip|jar)$/i, /(?<!(^|\/)manifest)\.xml$/i];

async function filesUnder(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: [string, File][][] = [];
  // A folder is listed in batches, and ends with an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesUnder))));
  }
}

async function listDropped({ items }: DataTransfer): Promise<[string, File][]> {
  // The items are good only until the first await.
  const pending = Array.from(items, async (item): Promise<[string, File][]> => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesUnder(entry) : file ? [[file.name, file]] : [];
  });
  return (await Promise.all(pending)).flat();
}

async function loadFiles(files: [path: string, file: File][]): Promise<{ model: Model; file: string }> {
  if (files.length === 0) throw new Error('The drop holds no files.');
  const [path, main] = MODEL_NAMES.flatMap((pattern) => files.filter(([name]) => pattern.test(name)))[0] ?? files[0];
  if (/\.[cm]?[jt]s$/i.test(path)) throw new Error(`${path}: a script runs in Node, so open it with "tickwork view".`);
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const beside = files.map(([name, file]) => [name.startsWith(folder) ? name.slice(folder.length) : name, file]);
  return { model: await loadModel(main, { files: Object.fromEntries(beside) }), file: main.name };
}

/** A model can be dropped anywhere on the page: alone, with its side files, or as a folder. Open does the same with no mouse. */
export function acceptDrops(onDrop: (loading: Promise<{ model: Model; file: string }>) => void): void {
  const veil = element('drop');
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    veil.hidden = false;
  });
  addEventListener('dragleave', () => (veil.hidden = true));
  addEventListener('drop', (event) => {
    event.preventDefault();
    veil.hidden = true;
    if (event.dataTransfer) onDrop(listDropped(event.dataTransfer).then(loadFiles));
  });

  const picker = element('files');
  element('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    if (picker.files?.length) onDrop(loadFiles(Array.from(picker.files, (file) => [file.name, file])));
    // So that the same file can be chosen again.
    picker.value = '';
  });
}

// What the pages ask of the `tickwork` command that serves them.
import { loadModel, type Model } from 'tickwork';

export async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** `/model` is a line of JSON that lists files, and then their contents: the model first, then its side files. */
export async function fetchModel(): Promise<Model> {
  const bytes = new Uint8Array(await (await request('/model')).arrayBuffer());
  let end = bytes.indexOf('\n'.charCodeAt(0)) + 1;
  const listing: { name: string; size: number }[] = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  const [[name, main], ...others] = listing.map((file) => [file.name, bytes.slice(end, (end += file.size))] as const);
  return loadModel(main, { name, files: Object.fromEntries(others) });
}

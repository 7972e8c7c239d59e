import { messageOf, quote } from '../file-error.ts';
import { hasMagic, viewOf } from '../files/bytes.ts';
import { findJsonFault } from '../files/json-fault.ts';
import { lineAt, narrowText } from '../files/text.ts';
import type { Reading } from '../reading.ts';
import { BINARY_CHUNK, CHUNK_HEADER_BYTES, GLB_HEADER_BYTES, JSON_CHUNK } from './constants.ts';
import { Json } from './json.ts';

const SUPPORTED_EXTENSIONS = [
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_unlit',
  'KHR_materials_variants',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_texture_basisu',
  'KHR_texture_transform',
];

function splitGlb(reading: Reading): { json: Uint8Array; binary?: Uint8Array } {
  const { bytes } = reading.file;
  const view = viewOf(bytes);
  if (bytes.length < GLB_HEADER_BYTES) reading.fail(undefined, 'the file is cut off inside its header');
  const version = view.getUint32(4, true);
  if (version !== 2) reading.fail('byte 4', `this is GLB version ${version}; only version 2 can be read`);
  const length = view.getUint32(8, true);
  if (length > bytes.length) reading.fail(undefined, `the file is cut off: it has ${bytes.length} of ${length} bytes`);

  const chunks = new Map<number, Uint8Array>();
  for (let offset = GLB_HEADER_BYTES; offset + CHUNK_HEADER_BYTES <= length;) {
    const start = offset + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(offset, true);
    if (end > bytes.length) reading.fail(`byte ${offset}`, `a chunk runs ${end - bytes.length} bytes past the end`);
    const type = view.getUint32(offset + 4, true);
    if ((type === JSON_CHUNK || type === BINARY_CHUNK) && !chunks.has(type))
      chunks.set(type, bytes.subarray(start, end));
    offset = end;
  }
  const json = chunks.get(JSON_CHUNK) ?? reading.fail(`byte ${GLB_HEADER_BYTES}`, 'there is no JSON chunk');
  return { json, binary: chunks.get(BINARY_CHUNK) };
}

async function parseJson(reading: Reading, bytes: Uint8Array): Promise<unknown> {
  const decode = (utf8: Uint8Array): string => new TextDecoder().decode(reading.expectText(utf8));
  const narrow = narrowText(reading.expectText(bytes));
  let text = decode(narrow);
  // glTF must be UTF-8, but some exporters write the system's code page.
  if (text.includes('\ufffd')) text = decode((await import('../files/legacy-text.ts')).recodeByGuess(reading, narrow));
  // Some exporters pad the chunk with zeros instead of spaces.
  while (text.endsWith('\0')) text = text.slice(0, -1);
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const position = findJsonFault(text, message);
    if (position >= text.trimEnd().length || /end of (JSON|data)|EOF/.test(message)) {
      reading.fail(undefined, 'the file is cut off: its JSON ends too soon');
    }
    return reading.fail(position >= 0 ? lineAt(text, position) : undefined, `the JSON is not valid (${message})`);
  }
}

function checkVersion(root: Json): void {
  if (!root.has('asset')) root.fail('this is JSON, but not glTF: it has no "asset"');
  const asset = root.child('asset');
  const version = asset.text('version');
  if (!/^2(\.|$)/.test(version)) asset.fail(`this is glTF ${quote(version)}; only version 2 can be read`, 'version');
  const needed = asset.text('minVersion', '2.0');
  if (Number.parseFloat(needed) > 2)
    asset.fail(`the file needs glTF ${quote(needed)}; this reader has 2.0`, 'minVersion');
}

function checkExtensions(root: Json): void {
  const unknown = (key: string): string[] => root.texts(key).filter((name) => !SUPPORTED_EXTENSIONS.includes(name));
  const required = unknown('extensionsRequired').slice(0, 10).map(quote).join(' and ');
  if (required) root.fail(`the file needs ${required}, which is not supported`, 'extensionsRequired');
  for (const name of unknown('extensionsUsed'))
    root.warn(`${quote(name)} is not supported, and is ignored`, 'extensionsUsed');
}

/** The JSON of a .gltf or .glb file that this reader can handle, and a GLB's own buffer. */
export async function openGltf(reading: Reading): Promise<{ root: Json; binary?: Uint8Array }> {
  const { bytes } = reading.file;
  const { json, binary } = hasMagic(bytes, 'glTF') ? splitGlb(reading) : { json: bytes, binary: undefined };
  const root = new Json(reading, '', await parseJson(reading, json));
  checkVersion(root);
  checkExtensions(root);
  return { root, binary };
}

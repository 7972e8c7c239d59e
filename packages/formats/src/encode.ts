import { warnOptionNames } from '@tickwork/core';
import { bakeNearOrigin, type Model, type PoseOptions, validateModel } from '@tickwork/model';
import { FAR } from './far-offset.ts';
import { stemOf } from './files/paths.ts';
import { PACK_FIELDS, type PackContents } from './pack/pack.ts';
import type { Writing } from './writing.ts';

export const MODEL_FORMATS = ['glb', 'gltf', 'obj', 'pov', 'xml', 'pack'] as const;

export type ModelFormat = (typeof MODEL_FORMATS)[number];

/** With a `clip`, the result is a still model in that pose, in world space. */
export interface EncodeModelOptions extends PoseOptions {
  /** The name that the file will have. Side files are named after it. By default the model's name. */
  name?: string;
}

export interface EncodedFile {
  bytes: Uint8Array;
  /** Files that must lie beside it, by name. It can be passed to `loadModel` as `files`. */
  sideFiles: Record<string, Uint8Array>;
  /** What the format could not hold. */
  warnings: string[];
}

async function encode(stem: string, write: (writing: Writing) => Promise<Uint8Array>): Promise<EncodedFile> {
  const writing = new (await import('./writing.ts')).Writing(stem);
  const bytes = await write(writing);
  return { bytes, sideFiles: Object.fromEntries(writing.sideFiles), warnings: [...writing.warnings] };
}

async function writeModel(model: Model, format: ModelFormat, writing: Writing): Promise<Uint8Array> {
  if (format === 'obj') return (await import('./obj/write-obj.ts')).writeObj(model, writing);
  if (format === 'pov') return (await import('./pov/write-pov.ts')).writePov(model, writing);
  if (format === 'xml') return (await import('./xml/write-model-xml.ts')).writeModelXml(model);
  if (format === 'pack') return (await import('./pack/write-pack.ts')).writePack({ models: [model] }, writing);
  const builder = await (await import('./gltf/write-gltf.ts')).buildGltf(model, writing);
  return format === 'glb' ? builder.toGlb() : builder.toGltf();
}

/** The contents of a model file. OBJ and POV-Ray have no hierarchy, so they get world-space vertices. */
export async function encodeModel(
  model: Model,
  format: ModelFormat,
  options: EncodeModelOptions = {},
): Promise<EncodedFile> {
  warnOptionNames('encodeModel', options, ['name', 'clip', 'time']);
  if (!MODEL_FORMATS.includes(format))
    throw new Error(`Unknown format "${format}". Use one of: ${MODEL_FORMATS.join(', ')}.`);
  validateModel(model);
  const { name, clip, time } = options;
  const isBaked = format === 'obj' || format === 'pov' || clip !== undefined;
  const written = isBaked ? await bakeNearOrigin(model, { clip, time }, FAR) : model;
  return encode(name === undefined ? model.name : stemOf(name), (writing) => writeModel(written, format, writing));
}

/** The contents of a pack file. */
export async function encodePack(pack: PackContents): Promise<EncodedFile> {
  warnOptionNames('encodePack', pack, PACK_FIELDS);
  for (const model of pack.models ?? []) validateModel(model);
  return encode('', async (writing) => (await import('./pack/write-pack.ts')).writePack(pack, writing));
}

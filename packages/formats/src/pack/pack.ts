import type { Model } from '@tickwork/model';
import type { Image } from '@tickwork/scene';

/** Models and textures that travel as one zip file. */
export interface Pack {
  name: string;
  models: Model[];
  /** Every texture in the pack, whether or not a model uses it. */
  textures: Image[];
  /** What the reader had to leave out, in the pack or any of its models. */
  warnings: string[];
}

/** What to put in a pack. The models' own textures need not be listed. */
export type PackContents = Partial<Omit<Pack, 'warnings'>>;

/** With `warnings`, since a pack that was loaded can be saved again. */
export const PACK_FIELDS = ['name', 'models', 'textures', 'warnings'] as const;

export const PACK_VERSION = 1;
export const MANIFEST = 'Manifest.xml';

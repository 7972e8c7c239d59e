// Models that the player brings. A save holds only the names of assets, so their files are kept to go along with it.
import {
  addComponent,
  columns,
  defineComponent,
  exact,
  getModelInfo,
  getPosition,
  loadModel,
  play,
  query,
  setName,
  setParent,
  setPosition,
  setScale,
  spawn,
  spawnModel,
  Transform,
  u32,
  vec3,
  type App,
  type Model,
  type World,
} from 'tickwork';
import { Hero, listHeroes } from '../game/hero.ts';
import { face, putOnGround } from '../game/placing.ts';

/** Plain data, to be stored. */
export interface ModelFiles {
  id: number;
  /** The model's own file, then the buffers and textures that came with it. */
  files: { name: string; bytes: Uint8Array }[];
}

export interface AddedModels {
  /** Every one that this page has been given or has loaded from a save, by id. */
  readonly known: Map<number, ModelFiles>;
  /** Stands a model in front of the first hero, and gives its number of triangles. A bad file leaves the world as it was. */
  add(file: File, sideFiles?: File[]): Promise<number>;
  /** Those that are on the island now. */
  listPresent(): ModelFiles[];
}

/** On the entity that an added model stands on. */
export const AddedModel = defineComponent('AddedModel', { id: u32() });

/** Metres: the longest side that a model is given, whatever its units, and how far ahead of the hero it goes. */
const SIZE = 3;
const AHEAD = 3.5;

export function readModelFiles({ files }: ModelFiles): Promise<Model> {
  const [file, ...sideFiles] = files.map(({ name, bytes }) => new File([bytes as BlobPart], name));
  return loadModel(file, { files: sideFiles });
}

async function standBeforeHero(world: World, source: ModelFiles): Promise<number> {
  const model = await readModelFiles(source);
  const {
    bounds: { min, max },
    triangles,
    clips,
  } = await getModelInfo(model);
  const root = spawnModel(world, model);
  setPosition(world, root, [-(min[0] + max[0]) / 2, -min[1], -(min[2] + max[2]) / 2]);
  if (clips.length > 0) play(world, root, 0);

  const [hero] = listHeroes(world);
  const [x, , z] = getPosition(world, hero);
  const bearing = columns(world, Hero).heading[hero] - 0.6;
  const stand = spawn(world, Transform);
  addComponent(world, stand, AddedModel, { id: source.id });
  setName(world, stand, source.files[0].name);
  setParent(world, root, stand);
  setScale(world, stand, SIZE / (Math.max(...vec3.subtract(max, min)) || SIZE));
  putOnGround(world, stand, [x + AHEAD * exact.sin(bearing), z + AHEAD * exact.cos(bearing)]);
  face(world, stand, bearing + Math.PI);
  return triangles;
}

export function addedModelsPlugin({ world }: App): AddedModels {
  const known = new Map<number, ModelFiles>();
  const read = async (file: File): Promise<ModelFiles['files'][number]> => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
  });
  return {
    known,
    async add(file, sideFiles = []) {
      // Random, so that it differs from the ids in a save of another day.
      const [id] = crypto.getRandomValues(new Uint32Array(1));
      const source = { id, files: await Promise.all([file, ...sideFiles].map(read)) };
      const triangles = await standBeforeHero(world, source);
      known.set(id, source);
      return triangles;
    },
    listPresent: () =>
      query(world, [AddedModel]).flatMap((stand) => known.get(columns(world, AddedModel).id[stand]) ?? []),
  };
}

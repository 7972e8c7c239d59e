import {
  columns,
  exact,
  getModelInfo,
  getPosition,
  loadModel,
  play,
  setName,
  setParent,
  setPosition,
  setScale,
  spawn,
  spawnModel,
  Transform,
  vec3,
  type World,
} from 'tickwork';
import { Hero, listHeroes } from '../game/hero.ts';
import { face, putOnGround } from '../game/placing.ts';
import { notify } from '../page/notice.ts';

/** Metres: the longest side that a model is given, whatever its units, and how far ahead of the hero it goes. */
const SIZE = 3;
const AHEAD = 3.5;

/** The model is loaded before anything is spawned, so a bad file leaves the world as it was. */
async function addModel(world: World, file: File): Promise<void> {
  const model = await loadModel(file);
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
  setName(world, stand, file.name);
  setParent(world, root, stand);
  setScale(world, stand, SIZE / (Math.max(...vec3.subtract(max, min)) || SIZE));
  putOnGround(world, stand, [x + AHEAD * exact.sin(bearing), z + AHEAD * exact.cos(bearing)]);
  face(world, stand, bearing + Math.PI);
  notify(`Added ${file.name}: ${triangles.toLocaleString('en')} triangles.`);
}

export function acceptDroppedModels(world: World): void {
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    for (const file of event.dataTransfer?.files ?? []) addModel(world, file).catch(notify);
  });
}

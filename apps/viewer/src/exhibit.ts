import {
  auraModel,
  blend,
  computeNormals,
  cloneMesh,
  despawn,
  drawBounds,
  drawNormals,
  drawSkeleton,
  drawVolume,
  getWorldBounds,
  play,
  releaseUnusedAssets,
  setColoration,
  setSceneState,
  setStroke,
  spawnModel,
  triangleCount,
  wireframeModel,
  type Entity,
  type Model,
  type ModelPart,
  type World,
} from 'tickwork';
import type { Toggle } from './page.ts';

/** How the model is to be shown. An index of −1 is the rest pose, or the model's own materials. */
export interface Presentation {
  clip: number;
  time: number;
  coloration: number;
  shows(toggle: Toggle): boolean;
}

/** A model in the world, with the versions of it that the toggles show. */
export interface Exhibit {
  readonly model: Model;
  readonly root: Entity;
  /** Before a tick. */
  present(presentation: Presentation): void;
  /** Late in a tick. */
  drawOverlays(presentation: Presentation): void;
  remove(): void;
}

/** A surface with no normals is drawn flat, so those are the normals to show. */
function withAllNormals(model: Model): Model {
  const fill = (part: ModelPart): ModelPart =>
    part.mesh.attributes.normal || triangleCount(part.mesh) === 0
      ? part
      : { ...part, mesh: computeNormals(cloneMesh(part.mesh), { mode: 'flat' }) };
  return { ...model, nodes: model.nodes.map((node) => ({ ...node, parts: node.parts.map(fill) })) };
}

const VERSIONS = {
  wireframe: (model: Model) => wireframeModel(model, { color: [0.72, 0.82, 0.95] }),
  aura: (model: Model) => auraModel(model),
  normals: withAllNormals,
};

export function createExhibit(world: World, model: Model): Exhibit {
  const root = spawnModel(world, model);
  /** Each is made when it is first asked for. */
  const versions = new Map<keyof typeof VERSIONS, Entity>();
  const setVisible = (entity: Entity, isVisible: boolean): void =>
    setSceneState(world, entity, { culling: isVisible ? 'inherit' : 'hidden' });

  return {
    model,
    root,
    present({ clip, time, coloration, shows }) {
      for (const name of ['wireframe', 'aura', 'normals'] as const) {
        if (shows(name) && !versions.has(name)) {
          versions.set(name, spawnModel(world, VERSIONS[name](model)));
          if (name === 'wireframe') setStroke(world, versions.get(name)!, 1);
        }
        if (versions.has(name)) setVisible(versions.get(name)!, shows(name) && name !== 'normals');
      }
      setVisible(root, !shows('wireframe'));
      if (model.colorations.length > 0) setColoration(world, root, model.colorations[coloration] ?? null);
      if (model.clips.length === 0) return;
      for (const entity of [root, ...versions.values()]) {
        if (clip < 0) blend(world, entity, {});
        else play(world, entity, clip, { time, speed: 0, loop: 'clamp' });
      }
    },
    drawOverlays({ shows }) {
      if (shows('normals')) drawNormals(world, versions.get('normals')!);
      if (shows('skeleton')) drawSkeleton(world, root);
      if (!shows('bounds')) return;
      drawBounds(world, root, { color: [1, 0.8, 0.1, 0.4], width: 1 });
      drawVolume(world, getWorldBounds(world, root));
    },
    remove() {
      for (const entity of [root, ...versions.values()]) despawn(world, entity);
      releaseUnusedAssets(world);
    },
  };
}

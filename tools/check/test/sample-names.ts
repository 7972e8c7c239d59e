// What a sample in the manual may use without declaring it.
import type {
  App,
  Clip,
  Component,
  Entity,
  Frustum,
  Material,
  Mesh,
  Model,
  PixelImage,
  Texture,
  Vec3,
  Volume,
  World,
} from 'tickwork';

declare global {
  const app: App;
  const world: World;
  const canvas: HTMLCanvasElement;
  const entity: Entity, player: Entity, hero: Entity, camera: Entity;
  const sword: Entity, dragon: Entity, crane: Entity, arm: Entity, hook: Entity;
  const model: Model, knight: Model, giant: Model, crate: Model, barrel: Model;
  const mesh: Mesh;
  const material: Material;
  const texture: Texture;
  const sky: PixelImage;
  const sway: Clip;
  const parts: Volume[], volumes: Volume[];
  const view: Frustum;
  const level: Entity, coin: Entity, Coin: Component;
  const eye: Vec3, towardPlayer: Vec3, blast: Vec3, muzzle: Vec3, aim: Vec3;
  const distanceToPlayer: number, WALLS: number, ENEMIES: number;
  const stick: { x: number; y: number }, jumpPressed: boolean;
  const bytes: Uint8Array;
  const x: number, y: number, z: number, speed: number;
  function walk(x: number, z: number): void;
  function leap(): void;
}

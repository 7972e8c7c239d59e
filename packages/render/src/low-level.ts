import { checkComponent, getHandle, warnOptionNames, type Entity, type World } from '@tickwork/core';
import { MeshRef } from '@tickwork/scene';
import { displayOf, type DrawHook } from './display.ts';
import type { Frame } from './frame/frame.ts';

/** `null` with no canvas, and for a moment after a device is lost. The one after that is a new device. */
export function getGpuDevice(world: World): GPUDevice | null {
  return displayOf(world).attachment?.device() ?? null;
}

/**
 * Calls `run` for each camera in each frame: after the background and before the scene, or after the scene and
 * before bloom. Returns a function that stops it.
 */
export function addRenderPass(world: World, when: 'before' | 'after', run: (frame: Frame) => void): () => void {
  if (when !== 'before' && when !== 'after')
    throw new Error(`addRenderPass: a pass runs 'before' or 'after', not ${String(when)}.`);
  if (typeof run !== 'function') throw new Error(`addRenderPass takes a function of the frame, not ${String(run)}.`);
  const passes = displayOf(world).passes[when];
  passes.add(run);
  return () => void passes.delete(run);
}

/** Gives an entity a draw of its own, with calls round it, until it is despawned. `null` takes the hook away. */
export function setDrawHook(world: World, entity: Entity, hook: DrawHook | null): void {
  checkComponent(world, entity, MeshRef, 'setDrawHook');
  // A hook may keep data of its own, so only its functions are checked.
  const functions: DrawHook = Object.fromEntries(
    Object.entries(hook ?? {}).filter(([, value]) => typeof value === 'function'),
  );
  warnOptionNames('setDrawHook', functions, ['before', 'after']);
  const { hooks } = displayOf(world);
  if (hook) hooks.set(entity, { hook, handle: getHandle(world, entity) });
  else hooks.delete(entity);
}

import { createBoxFrame, storeFrame } from './box-frame.ts';
import { loadShape } from './shape.ts';
import type { Aabb, Obb } from './types.ts';

const frame = /* @__PURE__ */ createBoxFrame();

/** What `volume.convert(box, 'obb')` gives for a box that is not empty, without the code for every other conversion. */
export function aabbToObb(box: Aabb): Obb {
  loadShape(box, frame);
  frame.rotation[3] = 1;
  return storeFrame(frame);
}

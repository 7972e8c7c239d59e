// A binary of its own, which a game with no rays or colliders does not download.
export { planTree } from './tree-build';
export { castAtEntities, listTriangles } from './casts';
export { sortPairs } from './sort-pairs';
export { placeEntities } from './entity-index';
export { layOutEntityTree, planEntityTree, updateEntityTree } from './entity-tree';
export { fitMeshTree, layOutMeshTree, planMeshTree } from './mesh-tree';
export { findColliderPairs } from './overlap-pairs';
export { castRayAtMesh } from './ray-mesh';

// How collision trees lie in memory. This file is compiled as TypeScript and as AssemblyScript.

/** A node has four children, one in each lane: three vectors of least x, y and z, three of greatest, then links. */
export const NODE_BYTES = 128;
export const NODE_MOST = 48;
export const NODE_LINKS = 96;
/** In a tree of entities: the address of the lane above, and the node's size when it was made. */
export const NODE_PARENT = 112;
export const NODE_FIRST_SIZE = 116;

/**
 * An even link is a node's address. An odd one is a leaf: twice an entity, or the address of a run of blocks plus
 * twice their number. So an unused lane is a leaf that holds nothing.
 */
export const EMPTY_LINK = 1;
export const LINK_COUNT_BITS = 31;
export const MAX_LEAF_SIZE = 32;

/** A block has four triangles: x, y and z vectors for each corner, then their numbers. Unused lanes hold NaN and −1. */
export const BLOCK_BYTES = 160;
export const CORNER_BYTES = 48;
export const BLOCK_TRIANGLES = 144;

/** Trees of spheres and oriented boxes keep, for each node, vectors of: centre; radius, or three axes and half extents. */
export const SPHERES_BYTES = 64;
export const ORIENTED_BYTES = 240;
export const ORIENTED_AXES = 48;
export const ORIENTED_HALVES = 192;

/** While a tree is built, each item takes a box, and at most one node's links. */
export const BUILD_BYTES_PER_ITEM = 48;

/** A row of the table of meshes: the box in the mesh's own space, its tree or 0, and as a double when it was last used. */
export const MESH_ROW_BYTES = 48;
export const MESH_ROW_TREE = 32;
export const MESH_ROW_USED = 40;

/** In place of a mesh's id: the entity is posed, or no mesh at all, so the caller must test it. */
export const CALLER_TESTS = 0x7fffffff;

/** A cast is doubles: a ray, or a box swept along one, and the nearest hit so far. These are indices. */
export const CAST_ORIGIN = 0;
export const CAST_DIRECTION = 3;
export const CAST_HALF_EXTENTS = 6;
export const CAST_NEAR = 9;
/** Falls to the distance of each better hit. */
export const CAST_FAR = 10;
export const CAST_ENTITY = 11;
export const CAST_TRIANGLE = 12;
/** The weights of the triangle's second and third corners. */
export const CAST_WEIGHTS = 13;
export const CAST_NORMAL = 15;
export const CAST_BACK_FACE = 18;
/** Rises with each query, to tell which tree was used last. */
export const CAST_CLOCK = 19;
export const CAST_DOUBLES = 20;

/** Bits of a ray's `flags`. */
export const RAY_FRONT = 1;
export const RAY_BACK = 2;
export const RAY_ANY = 4;
export const RAY_LIST_ONLY = 8;

/** Values of `Collider.shape`. */
export const SHAPE_SPHERE = 0;
export const SHAPE_BOX = 1;
export const SHAPE_CAPSULE = 2;
export const SHAPE_MESH = 3;
export const SHAPE_TERRAIN = 4;

/** The code of `false` in a column of `InheritedState`. */
export const SETTING_OFF = 2;

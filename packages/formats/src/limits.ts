/** What one load may use. Each is checked before the memory is taken. */
export interface LoadLimits {
  /** The size of any one file, as stored or as unzipped. */
  fileBytes: number;
  /** Everything that decoding allocates: vertices, indices, keys, pixels and unzipped files. */
  decodedBytes: number;
  /** Nodes in a model, counting each instance. Parts and animation tracks each have the same limit. */
  nodes: number;
  /** Vertices in one mesh. */
  vertices: number;
  /** Width times height of one image. */
  pixels: number;
  /** Files that a model refers to, or that a pack holds. */
  files: number;
  /** The depth of XML elements. The depth of a model's hierarchy has no limit. */
  nesting: number;
}

export const DEFAULT_LOAD_LIMITS: Readonly<LoadLimits> = {
  fileBytes: 2_000_000_000,
  decodedBytes: 4_000_000_000,
  nodes: 2_000_000,
  vertices: 100_000_000,
  pixels: 268_435_456,
  files: 65_535,
  nesting: 64,
};

export const LIMIT_NAMES = /* @__PURE__ */ Object.keys(DEFAULT_LOAD_LIMITS) as (keyof LoadLimits)[];

export const MAX_UV_SETS = 100;

export function describeExcess(limit: keyof LoadLimits, limits: LoadLimits, amount: number, unit: string): string {
  return `${amount} ${unit} is over the limit of ${limits[limit]} (limits.${limit})`;
}

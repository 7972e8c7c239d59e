import { warnOptionNames, type Component } from '@tickwork/core';
import { createMaterial, type Material, type Texture } from '@tickwork/scene';

export interface Shader {
  /** WGSL with any of the functions `vertex`, `surface` and `finish`. Change it and the shader is compiled again. */
  wgsl: string;
  /** Numbers and vectors, which the code reads as `uniforms.NAME`. Change a value and the next frame shows it. */
  uniforms: Record<string, number | readonly number[]>;
  /** Each is `NAME` and `NAMESampler` in the code, and holds colours. */
  textures: Record<string, Texture>;
  /** Each `f32` field of this component is read as `entityData(entity).FIELD`. */
  perEntity: Component | null;
  /** Up to four of the mesh's attributes, by name. They arrive in `Vertex.attributes`. */
  attributes: readonly string[];
}

export interface ShaderMaterial extends Material {
  readonly shader: Shader;
}

export type ShaderMaterialOptions = Partial<Material> & Partial<Shader> & Pick<Shader, 'wgsl'>;

/** A stage may have 16 textures, and the engine takes 9. */
const MAX_TEXTURES = 7;
const MAX_ATTRIBUTES = 4;

function findFault({ wgsl, uniforms, textures, perEntity, attributes }: Shader): string | undefined {
  if (typeof wgsl !== 'string') return 'wgsl must be a string of WGSL';
  for (const [name, value] of Object.entries(uniforms)) {
    if (typeof value !== 'number' && ![2, 3, 4].includes(value?.length))
      return `uniform "${name}" must be a number, or 2 to 4 of them`;
  }
  for (const [name, texture] of Object.entries(textures))
    if (!texture?.image) return `texture "${name}" must come from createTexture`;
  if (Object.keys(textures).length > MAX_TEXTURES) return `it can have ${MAX_TEXTURES} textures of its own at most`;
  if (attributes.length > MAX_ATTRIBUTES) return `it can read ${MAX_ATTRIBUTES} attributes at most`;
  const fields = Object.entries(perEntity?.fields ?? {});
  const odd = fields.find(([, { type, list, defaults }]) => type !== 'f32' || list || defaults.length > 4);
  if (odd) return `${perEntity!.name}.${odd[0]} must be an f32 field of 1 to 4 numbers`;
  return perEntity && fields.length === 0 ? `${perEntity.name} has no fields` : undefined;
}

/** A material with the game's own WGSL in it. It is instanced, skinned, lit and shadowed like any other. */
export function createShaderMaterial(options: ShaderMaterialOptions): ShaderMaterial {
  const { wgsl, uniforms = {}, textures = {}, perEntity = null, attributes = [] } = options;
  const shader = { wgsl, uniforms, textures, perEntity, attributes };
  const materialNames = Object.keys(createMaterial()) as (keyof Material)[];
  warnOptionNames('createShaderMaterial', options, [...materialNames, ...(Object.keys(shader) as (keyof Shader)[])]);
  const fault = findFault(shader);
  if (fault) throw new Error(`Shader material "${options.name ?? ''}": ${fault}.`);
  return { ...createMaterial(Object.fromEntries(materialNames.map((name) => [name, options[name]]))), shader };
}

import type { Model, ModelCamera, ModelLight, ModelNode, ModelSkin } from '@tickwork/model';
import { plainNode, toUnitRotation } from '../plain-node.ts';
import { remember } from '../remember.ts';
import { saturate } from '../saturate.ts';
import { drawsAnything, materialsOf, type Writing } from '../writing.ts';
import { type Fields, GltfBuilder, unlessDefault, unlessEmpty } from './builder.ts';
import { writeClips } from './write-clips.ts';
import { prepareMaterials } from './write-materials.ts';
import { countMorphTargets, prepareMeshes } from './write-meshes.ts';

/** An orthographic camera must have a far plane. Metres. */
const FAR_AWAY = 1e6;

function toCamera({ fov, height, near, far }: ModelCamera): Fields {
  if (fov > 0)
    return { type: 'perspective', perspective: { yfov: fov, znear: near, zfar: unlessDefault(far, Infinity) } };
  const zfar = Number.isFinite(far) ? far : FAR_AWAY;
  return { type: 'orthographic', orthographic: { xmag: height / 2, ymag: height / 2, znear: Math.max(near, 0), zfar } };
}

function toLight({ kind, color, intensity, range, innerAngle, outerAngle }: ModelLight): Fields {
  const gain = Math.max(1, ...color);
  const outerConeAngle = Math.min(outerAngle, Math.PI / 2);
  return {
    type: kind,
    color: Array.from(color, (channel) => saturate(channel / gain)),
    intensity: intensity * gain,
    range: kind === 'directional' ? undefined : unlessDefault(range, Infinity),
    // The inner angle must be strictly the smaller.
    spot:
      kind === 'spot' ? { innerConeAngle: Math.min(innerAngle, outerConeAngle * 0.9999), outerConeAngle } : undefined,
  };
}

function toSkin(builder: GltfBuilder, { name, joints, inverseBindMatrices }: ModelSkin): Fields {
  // The last row must be exactly 0, 0, 0, 1.
  const matrices = inverseBindMatrices.map((value, index) => (index % 4 < 3 ? value : Number(index % 16 === 15)));
  return { name: name || undefined, joints, inverseBindMatrices: builder.addAccessor(matrices, 16) };
}

/** glTF wants a skin's joints to be distinct and under one root. Nodes are appended where they are not. */
function withLawfulSkins({ name, nodes: given }: Model): ModelNode[] {
  const nodes = [...given];
  const roots: number[] = [];
  given.forEach(({ parent }, index) => roots.push(parent < 0 ? index : roots[parent]));
  let isScattered = false;
  const lawful = remember((skin: ModelSkin): ModelSkin => {
    isScattered ||= skin.joints.some((joint) => roots[joint] !== roots[skin.joints[0]]);
    const seen = new Set<number>();
    const distinct = (joint: number): number => {
      if (seen.has(joint)) return nodes.push(plainNode({ parent: joint })) - 1;
      seen.add(joint);
      return joint;
    };
    return { ...skin, joints: skin.joints.map(distinct) };
  });
  given.forEach((node, index) => (nodes[index] = { ...node, skin: node.skin && lawful(node.skin) }));
  if (!isScattered) return nodes;
  return [...nodes.map((node) => (node.parent < 0 ? { ...node, parent: nodes.length } : node)), plainNode({ name })];
}

export async function buildGltf(model: Model, writing: Writing): Promise<GltfBuilder> {
  const builder = new GltfBuilder(writing);
  const meshIndex = prepareMeshes(builder, model.colorations, await prepareMaterials(builder, materialsOf(model)));
  const skinIndex = remember((skin: ModelSkin) => builder.add('skins', toSkin(builder, skin)));
  const lights: Fields[] = [];
  const nodes = withLawfulSkins(model);
  const childrenOf = remember<number, number[]>(() => []);
  nodes.forEach(({ parent }, index) => childrenOf(parent).push(index));

  builder.add('scenes', { name: model.name || undefined, nodes: unlessEmpty(childrenOf(-1)) });
  nodes.forEach((node, index) => {
    const parts = node.parts.filter(drawsAnything);
    const skin = parts.length > 0 && parts.every(({ mesh }) => mesh.attributes.joints0) ? node.skin : undefined;
    const weights = Array.from({ length: countMorphTargets(parts) }, (_, target) => node.morphWeights?.[target] ?? 0);
    builder.add('nodes', {
      name: node.name || undefined,
      children: unlessEmpty(childrenOf(index)),
      translation: unlessDefault([...node.position], [0, 0, 0]),
      rotation: unlessDefault(
        toUnitRotation(node.rotation).map((part) => Math.min(Math.max(part, -1), 1)),
        [0, 0, 0, 1],
      ),
      scale: unlessDefault([...node.scale], [1, 1, 1]),
      mesh: parts.length > 0 ? meshIndex(parts, skin !== undefined) : undefined,
      skin: skin && skinIndex(skin),
      weights: node.morphWeights && unlessEmpty(weights),
      camera: node.camera && builder.add('cameras', toCamera(node.camera)),
      extensions: builder.extend({
        KHR_lights_punctual: node.light && { light: lights.push(toLight(node.light)) - 1 },
      }),
    });
  });
  if (lights.length > 0) builder.extensions.KHR_lights_punctual = { lights };
  writeClips(builder, model);
  return builder;
}

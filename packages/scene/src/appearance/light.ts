import { columns, defineComponent, entityLink, f32, list, query, u8, withLocal } from '@tickwork/core';
import { noteLookChanged } from '../inheritance/look-feed.ts';
import { Transform } from '../transforms/transform.ts';

/** Values of `Light.kind`. */
export const LightKind = { directional: 0, point: 1, spot: 2 } as const;

/** Lights that shine on this entity's subtree, and on nothing else. */
export const LightSet = defineComponent(
  'tickwork.LightSet',
  { lights: list(entityLink), enabled: u8(1) },
  { requires: [Transform], onRemove: noteLookChanged },
);

/** Shines down its entity's −Z axis. A light that is in no `LightSet` shines on everything. */
export const Light = defineComponent(
  'Light',
  {
    kind: u8(LightKind.directional),
    /** Linear light. */
    color: f32([1, 1, 1]),
    /** Lux for a directional light, candela for the others. */
    intensity: f32(3),
    range: f32(Infinity),
    /** Radians from a spot light's axis to where its light starts to fade, and to where it ends. */
    innerAngle: f32(0),
    outerAngle: f32(Math.PI / 4),
  },
  {
    requires: [Transform],
    onAdd: noteLookChanged,
    onRemove(world, light) {
      const { lights } = columns(world, LightSet);
      for (const holder of withLocal(world, () => query(world, [LightSet]))) {
        if (lights.get(holder).includes(light))
          lights.set(
            holder,
            lights.get(holder).filter((other) => other !== light),
          );
      }
      noteLookChanged(world);
    },
  },
);

import { exact, type Color } from 'tickwork';

/** A colour as a paint program writes it, in the linear light that the engine takes. */
function hex(code: number): Color {
  const linear = (byte: number): number => exact.pow(byte / 255, 2.2);
  return [linear(code >> 16), linear((code >> 8) & 255), linear(code & 255)];
}

/** An autumn afternoon: warm land against a cool sea. */
export const PALETTE = {
  cream: hex(0xf7ead2),
  stone: hex(0xd9c3a5),
  rock: hex(0x9a8f94),
  sand: hex(0xf0d7a3),
  grass: hex(0x93b552),
  meadow: hex(0xc2c45c),
  pine: hex(0x3d7f62),
  wood: hex(0x8f6244),
  ink: hex(0x2b3350),
  brass: hex(0xf5b93c),
  amber: hex(0xf29436),
  coral: hex(0xe8553f),
  plum: hex(0xa45f9c),
  teal: hex(0x2fa5a8),
  blue: hex(0x4a86d6),
  glow: hex(0xa8fff2),
  lagoon: hex(0x58d6c6),
  ocean: hex(0x0d86b4),
  spray: hex(0xb5e3e6),
  zenith: hex(0x1c9be0),
  haze: hex(0xeeead6),
  sunlight: hex(0xffe9c9),
} satisfies Record<string, Color>;

export function mixColors(from: Color, to: Color, amount: number): Color {
  return from.map((channel, index) => channel + (to[index] - channel) * amount) as Color;
}

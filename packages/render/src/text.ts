import {
  addComponent,
  checkComponent,
  columns,
  perWorld,
  removeComponent,
  warnOptionNames,
  type Entity,
  type World,
} from '@tickwork/core';
import { checkVector, createMaterial, setSceneState, spawnMesh } from '@tickwork/scene';
import { setTint } from './appearance.ts';
import { Billboard, digestOf, TextLabel } from './components.ts';
import { unitSquareOf } from './sprite.ts';
import { fromCodes, toCodes } from './text-codes.ts';

const ALIGNMENTS = ['left', 'center', 'right'] as const;

export interface TextOptions {
  /** The height of an em: metres, or pixels once pinned to the screen. */
  size?: number;
  /** A CSS list of families. */
  font?: string;
  /** CSS words that go before a font's size, such as `bold`, `italic` or `italic 600`. */
  style?: string;
  /** Red, green, blue and perhaps opacity, in linear light. It is the entity's tint. */
  color?: ArrayLike<number>;
  /** How lines sit against each other. */
  align?: (typeof ALIGNMENTS)[number];
  /** The point of the text's box that is at the entity: [0, 0] is its top left and [1, 1] its bottom right. */
  pivot?: readonly [number, number];
  /** The width of a black border, in ems. */
  outline?: number;
  /** Whether it turns to face the camera. */
  billboard?: boolean;
}

const TEXT_OPTIONS = ['size', 'font', 'style', 'color', 'align', 'pivot', 'outline', 'billboard'] as const;

const materialOf = perWorld(() => createMaterial({ name: 'text', unlit: true, alphaMode: 'blend', doubleSided: true }));

function checkText(action: string, text: string, options: TextOptions): void {
  warnOptionNames(action, options, TEXT_OPTIONS);
  const { size = 1, outline = 0, align = 'left', pivot, color } = options;
  if (typeof text !== 'string') throw new Error(`${action} takes a string, not ${String(text)}.`);
  if (!(size > 0 && size < Infinity)) throw new Error(`${action}: size must be above 0, not ${size}.`);
  if (!(outline >= 0 && outline <= 1)) throw new Error(`${action}: outline is in ems, from 0 to 1, not ${outline}.`);
  if (!ALIGNMENTS.includes(align))
    throw new Error(`${action}: align must be one of ${ALIGNMENTS.join(', ')}, not ${align}.`);
  if (pivot) checkVector(action, pivot, 2);
  if (color) checkVector(action, color, color.length === 4 ? 4 : 3);
}

function writeText(world: World, entity: Entity, text: string, options: TextOptions): void {
  const label = columns(world, TextLabel);
  const [oldStyle, oldFamily] = fromCodes(label.font.get(entity)).split('\n');
  const { size, style = oldStyle, font = oldFamily, align, pivot, outline, color, billboard } = options;
  const codes = {
    text: toCodes(text),
    font: toCodes([style, font].map((part) => part.replaceAll('\n', ' ')).join('\n')),
  };
  addComponent(world, entity, TextLabel, { ...codes, size, pivot, outline, align: align && ALIGNMENTS.indexOf(align) });
  const numbers = [
    label.size[entity],
    label.align[entity],
    label.outline[entity],
    ...label.pivot.subarray(entity * 2, entity * 2 + 2),
  ];
  label.digest[entity] = digestOf([...numbers, ...codes.font, ...codes.text]);
  if (color) setTint(world, entity, color);
  if (billboard !== undefined) (billboard ? addComponent : removeComponent)(world, entity, Billboard);
}

/** Changes the text, and any of the options that are given. Setting what it already has costs nothing to draw. */
export function setText(world: World, entity: Entity, text: string, options: TextOptions = {}): void {
  checkComponent(world, entity, TextLabel, 'setText');
  checkText('setText', text, options);
  writeText(world, entity, text, options);
}

/** Text in the world, facing +Z or the camera; `pinToScreen` puts it on the overlay. A newline starts a new line. */
export function spawnText(world: World, text: string, options: TextOptions = {}): Entity {
  checkText('spawnText', text, options);
  const entity = spawnMesh(world, unitSquareOf(world), materialOf(world), TextLabel);
  // Its size comes from the browser's fonts, which the simulation must not depend on.
  setSceneState(world, entity, { castShadows: false, pickable: false, collidable: false });
  const { font = 'system-ui, sans-serif', style = 'normal', align = 'center' } = options;
  writeText(world, entity, text, { ...options, font, style, align });
  return entity;
}

export function getText(world: World, entity: Entity): string {
  checkComponent(world, entity, TextLabel, 'getText');
  return fromCodes(columns(world, TextLabel).text.get(entity));
}

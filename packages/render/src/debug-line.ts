import { isInFrameStage, isTicking, warnOptionNames, type World } from '@tickwork/core';
import type { Vec3Like } from '@tickwork/math';
import { displayOf } from './display.ts';

export interface LineOptions {
  /** Red, green, blue and perhaps opacity, in linear light. */
  color?: ArrayLike<number>;
  /** CSS pixels. */
  width?: number;
  /** Shows through whatever is in front of it. */
  onTop?: boolean;
}

/** The start and the width, the end and whether it is on top, then the colour. */
export const LINE_FLOATS = 12;

export const LINE_OPTIONS = ['color', 'width', 'onTop'] as const;

const YELLOW = [1, 0.8, 0.1];

/** From a tick it shows until the next tick; from anywhere else, for one frame. With no canvas it does nothing. */
export function drawLine(world: World, from: Vec3Like, to: Vec3Like, options: LineOptions = {}): void {
  warnOptionNames('drawLine', options, LINE_OPTIONS);
  addLine(world, from, to, options);
}

/** For shapes, which have checked their options. */
export function addLine(world: World, from: Vec3Like, to: Vec3Like, options: LineOptions = {}): void {
  const { attachment, lines, newFrameLines } = displayOf(world);
  if (!attachment) return;
  const { color = YELLOW, width = 1.5, onTop = false } = options;
  const untilNextFrame = isInFrameStage(world) ? newFrameLines : lines.next;
  const list = isTicking(world) ? lines.tick : untilNextFrame;
  list.push(
    from[0],
    from[1],
    from[2],
    width,
    to[0],
    to[1],
    to[2],
    Number(onTop),
    color[0],
    color[1],
    color[2],
    color[3] ?? 1,
  );
}

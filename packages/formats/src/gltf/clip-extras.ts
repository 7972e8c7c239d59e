// What a clip has beyond glTF's channels goes in the animation's `extras.tickwork`, which other programs pass over.
import type { Clip, ClipOptions, Easing } from '@tickwork/animation';
import { type Fields, unlessEmpty } from './builder.ts';
import type { Json } from './json.ts';

const VERSION = 1;

/** `delay` is added to every time, and `end` is where the clip's channels end. */
export function toClipExtras(
  { duration, frameRate, events, fields }: Clip,
  delay: number,
  end: number,
): Fields | undefined {
  if (end === duration && frameRate === undefined && events.length + fields.length === 0) return undefined;
  const tickwork = {
    version: VERSION,
    duration: duration + delay,
    frameRate,
    events: unlessEmpty(events.map(({ name, time }) => ({ name, time: time + delay }))),
    fields: unlessEmpty(
      fields.map((track) => ({
        ...track,
        times: Array.from(track.times, (time) => time + delay),
        values: Array.from(track.values),
      })),
    ),
  };
  return { tickwork };
}

export function readClipExtras(animation: Json): ClipOptions {
  const extras = animation.child('extras').child('tickwork');
  const version = extras.whole('version');
  if (version !== VERSION) {
    extras.warn(`version ${version} is not ${VERSION}, so the clip's events and field tracks are left out`);
    return {};
  }
  return {
    duration: extras.number('duration'),
    frameRate: extras.has('frameRate') ? extras.number('frameRate') : undefined,
    events: extras.list('events').map((event) => ({ name: event.text('name'), time: event.number('time') })),
    fields: extras.list('fields').map((track) => ({
      target: track.has('target') ? track.text('target') : null,
      component: track.text('component'),
      field: track.text('field'),
      index: track.whole('index', 0),
      times: track.numbers('times'),
      values: track.numbers('values'),
      easings: track.texts('easings') as Easing[],
    })),
  };
}

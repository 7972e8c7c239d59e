// Which track should be heard. A rollback can take back the tick that asked for one, so the earlier requests are kept.
import type { Sound } from './sound.ts';

export interface MusicRequest {
  readonly sound: Sound | null;
  readonly volume: number;
  readonly fade: number;
  readonly loop: boolean;
  /** The tick in which it was made, or before which. */
  tick: number;
}

export interface MusicRequests {
  /** The last that no rollback can take back, such as one made between ticks. */
  settled?: MusicRequest;
  /** Those that ticks have made since, oldest first. */
  readonly changes: MusicRequest[];
}

/** A game that changes the volume in every tick can still be rolled back by this many. */
const MAX_CHANGES = 4096;

export function lastRequest({ settled, changes }: MusicRequests): MusicRequest | undefined {
  return changes.at(-1) ?? settled;
}

export function settleRequest(requests: MusicRequests, request: MusicRequest): void {
  requests.settled = request;
  requests.changes.length = 0;
}

export function addTickRequest(requests: MusicRequests, request: MusicRequest, isRerun: boolean): void {
  const { settled, changes } = requests;
  if (settled && settled.tick > request.tick) {
    // A menu's choice stands when the ticks before it run again, but not when the game goes on from back there.
    if (isRerun) return;
    settled.tick = request.tick;
  }
  const last = changes.at(-1);
  const { sound, volume, fade, loop } = request;
  if (last?.sound === sound && last.volume === volume && last.fade === fade && last.loop === loop) return;
  if (changes.push(request) > MAX_CHANGES) requests.settled = changes.shift();
}

/** The world has been replaced, and is now just before `tick`. Only a rollback takes requests back: music plays on through a load. */
export function rewindRequests(requests: MusicRequests, tick: number, isRollback: boolean): void {
  const last = lastRequest(requests);
  if (!last) return;
  if (!isRollback) return settleRequest(requests, { ...last, tick });
  const { changes } = requests;
  while (changes.length > 0 && changes.at(-1)!.tick >= tick) changes.pop();
  requests.settled ??= { ...last, sound: null, tick: 0 };
}

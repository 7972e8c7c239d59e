import type { Clip } from './clip.ts';
import { matchTracks } from '../retargeting/match-names.ts';
import type { Skeleton } from '../joints/placement.ts';
import { createRig, findTarget, type RigSource } from '../rigs/rig.ts';
import { sampleTrack } from './sample-track.ts';

/** Makes the function that gives the skeleton's nodes as the clip has them at a time. */
export function createSampler(clip: Clip, { nodes }: Skeleton): (time: number) => RigSource[] {
  const rig = createRig('', nodes, []);
  const places = matchTracks(clip.tracks, nodes).map((track) => rig.nodes.indexOf(findTarget(rig, track)!));
  return (time) => {
    const posed = nodes.map((node) => ({ ...node }));
    clip.tracks.forEach((track, index) => {
      if (places[index] >= 0 && track.property !== 'weights')
        posed[places[index]][track.property] = sampleTrack(track, time);
    });
    return posed;
  };
}

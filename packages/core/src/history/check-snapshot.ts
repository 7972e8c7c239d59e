// A checksum shows that bytes are as they were written, not that Tickwork wrote them. Kernels trust what is checked here.
import { hasBit, setBit } from '../memory/bitset.ts';
import { findInvalidResource } from '../state/stored-resources.ts';
import { stateOf, type World } from '../world.ts';
import { demand, isCount } from './demand.ts';
import { savedMembers, wordsAt, type OpenSnapshot } from './read-snapshot.ts';

/** Throws unless the sections of a snapshot in the heap agree with its manifest, and all that is encoded can be decoded. */
export function checkContents(world: World, saved: OpenSnapshot): void {
  const { kernels } = stateOf(world);
  const { manifest, sections } = saved;
  const absent = new Int32Array(sections.words);
  absent[manifest.maxId >> 5] = -2 << manifest.maxId;
  setBit(absent, 0);
  for (const id of wordsAt(saved, sections.freeAt, manifest.freeCount)) {
    demand(isCount(id, manifest.maxId) && !hasBit(absent, id), 'list of free ids');
    setBit(absent, id);
  }
  for (const store of sections.stores) {
    const members = savedMembers(saved, store);
    const areAlive = members.every((bits, word) => !(bits & absent[word]));
    demand(areAlive && kernels.countBits(members.byteOffset, members.length) === store.count, store.name);
    for (const { name, width, lengthsAt, valueCount } of store.fields) {
      if (width > 0) continue;
      const total = wordsAt(saved, lengthsAt, store.count).reduce((sum, length) => sum + (length >>> 0), 0);
      demand(total === valueCount, `${store.name}.${name}`);
    }
  }
  const invalid = findInvalidResource(world, manifest.resources);
  demand(invalid === undefined, `resource ${invalid}`);
}

import type { Basis } from '../../decoders/basis.js';

export type { Basis };

/** A new instance of Basis Universal's transcoder, which is downloaded the first time. */
export async function loadBasis(): Promise<Basis> {
  return (await import('../../decoders/basis.js')).instantiate();
}

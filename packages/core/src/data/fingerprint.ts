/** Long arrays are sampled: a fingerprint tells assets apart, and need not notice every edit. */
const MAX_SAMPLES = 4096;

/** A short digest of text, numbers and arrays of numbers, the same in every engine. */
export function fingerprint(parts: Iterable<string | number | boolean | ArrayLike<number> | null | undefined>): string {
  const float = new Float32Array(1);
  const bits = new Int32Array(float.buffer);
  let hash = 0;
  const mix = (value: number): void => {
    float[0] = value || 0;
    hash = Math.imul(hash ^ bits[0], 0x9e3779b1);
    hash ^= hash >>> 15;
  };
  for (const part of parts) {
    if (typeof part === 'object' && part !== null) {
      mix(part.length);
      const stride = Math.ceil(part.length / MAX_SAMPLES) | 1;
      for (let index = 0; index < part.length; index += stride) mix(part[index]);
    } else {
      const text = `${part};`;
      for (let index = 0; index < text.length; index++) mix(text.charCodeAt(index));
    }
  }
  return (hash >>> 0).toString(16).padStart(8, '0');
}

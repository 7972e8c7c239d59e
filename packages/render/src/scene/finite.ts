/** WGSL may make anything of NaN or infinity, so what has either must not reach a shader that others depend on. */
export function areFinite(values: ArrayLike<number>, start: number, count: number): boolean {
  for (let at = start; at < start + count; at++) if (!Number.isFinite(values[at])) return false;
  return true;
}

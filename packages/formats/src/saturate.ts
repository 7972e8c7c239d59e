/** The nearest number from 0 to 1. NaN gives 0. */
export function saturate(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

/** Seconds in which a change mostly takes effect: short enough to seem instant, and long enough not to click. */
export const GLIDE = 0.015;

export function glide(context: BaseAudioContext, parameter: AudioParam, value: number): void {
  parameter.setTargetAtTime(value, context.currentTime, GLIDE);
}

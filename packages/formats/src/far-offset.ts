/** From here on, the steps between 32-bit floats are a millimetre or more, taking a unit for a metre. */
export const FAR = 8192;

/** More than a 32-bit float can lose of a number that is not far. */
export const VISIBLE_ERROR = 0.00025;

export const roundingError = (value: number): number => Math.abs(Math.fround(value) - value);

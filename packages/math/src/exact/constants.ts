// Each `_TAIL` is what is left of the true value after the double before it, so a pair holds about 106 bits.

export const HALF_PI = Math.PI / 2;
export const HALF_PI_TAIL = 6.123233995736766e-17;

// π/2 in pieces. The first three have 33 bits, so their products with a whole number below 2^20 are exact.
export const HALF_PI_1 = 1.5707963267341256;
export const HALF_PI_2 = 6.077100506303966e-11;
export const HALF_PI_3 = 2.0222662487111665e-21;
export const HALF_PI_4 = 8.4784276603689e-32;

/** floor(2^1216 · 2/π): enough bits to place the largest double within its quarter turn. */
export const TWO_OVER_PI_BITS =
  0xa2f9836e4e441529fc2757d1f534ddc0db6295993c439041fe5163abdebbc561b7246e3a424dd2e006492eea09d1921cfe1deb1cb129a73ee88235f52ebb4484e99c7026b45f7e413991d639835339f49c845f8bbdf9283b1ff897ffde05980fef2f118b5a0a6d1f6d367ecf27cb09b74f463f669e5fea2d7527bac7ebe5f17b3d0739f78a5292ea6bfb5fb11f8d5d0856033046fc7b6babn;
export const TWO_OVER_PI_SHIFT = 1216n;

/** ln 2 cut to 32 bits, so its product with an exponent is exact. */
export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;
export const LOG2E_TAIL = 2.0355273740931033e-17;
export const LOG10E_TAIL = 1.098319650216765e-17;
export const TWO_THIRDS_TAIL = 3.700743415417188e-17;

/** atan(k / 8) for k from 0 to 8. */
export const ATAN_EIGHTHS: readonly number[] = [
  0, 0.12435499454676144, 0.24497866312686414, 0.35877067027057225, 0.4636476090008061, 0.5585993153435624,
  0.6435011087932844, 0.7188299996216245, 0.7853981633974483,
];
export const ATAN_EIGHTHS_TAIL: readonly number[] = [
  0, -3.1253241424539383e-18, 1.0698755618734451e-17, -2.4623815582638635e-17, 2.2698777452961687e-17,
  -5.4556305485916264e-18, 1.5834785051444286e-17, -2.1478388444456983e-17, 3.061616997868383e-17,
];

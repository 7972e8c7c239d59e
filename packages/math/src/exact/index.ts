// `Math`'s functions of these names may differ between engines in the last bits. These use only operations that
// IEEE 754 and ECMAScript define exactly, so they give the same bits everywhere.
export { cos, sin, tan } from './circular.ts';
export { exp, log, log10, log2, pow } from './exponential.ts';
export { acos, asin, atan, atan2 } from './inverse-circular.ts';
export { cbrt, hypot } from './roots.ts';

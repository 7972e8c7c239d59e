import { exactMath } from './exact-math.js';
import { layers } from './layers.js';

/** The project's own lint rules. */
export default { meta: { name: 'tickwork' }, rules: { 'exact-math': exactMath, layers } };

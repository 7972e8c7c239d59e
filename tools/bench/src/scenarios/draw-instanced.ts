import { drawScenario } from '../draw/scenario.ts';

// The peers are batched by hand, with no scene graph, bounds, culling or blending between ticks.
export default drawScenario(1.5, true);

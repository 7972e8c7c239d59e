import { drawScenario } from '../draw/scenario.ts';

// Each peer has an object for each thing drawn.
export default drawScenario(10, false);

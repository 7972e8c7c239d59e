import { crowdScenario } from '../crowd.ts';

export default crowdScenario('game/kaykit-adventurers/Knight.glb', ['Walking_A', 'Running_A'], 1e-3);

import { crowdScenario } from '../crowd.ts';

// The fox is 155 units long.
export default crowdScenario('gltf/Fox/glTF-Binary/Fox.glb', ['Walk', 'Run'], 0.02);

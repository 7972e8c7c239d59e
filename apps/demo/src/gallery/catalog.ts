import type { Plugin } from 'tickwork';

export interface Example {
  /** Its file in `examples`, and its link. */
  name: string;
  title: string;
  topic: string;
  source: string;
  load(): Promise<Plugin<unknown>>;
}

const CONTENTS: Record<string, Record<string, string>> = {
  Entities: { systems: 'A first system', hierarchy: 'Hierarchy', swarm: '10,000 cubes', timers: 'Spawning and timers' },
  Meshes: { shapes: 'Shapes', terrain: 'Terrain', files: 'Model files' },
  Drawing: {
    materials: 'Materials',
    lights: 'Lights and bloom',
    shader: 'Your own shader',
    text: 'Text',
    'split-screen': 'Split screen',
  },
  Animation: {
    keyframes: 'Keyframes',
    skeleton: 'A skeleton',
    blending: 'Blend spaces',
    'state-machine': 'State machines',
    joints: 'Reaching and looking',
  },
  'Input and collision': { actions: 'Actions', rays: 'Rays', overlaps: 'Overlaps', character: 'A character' },
  Time: { rollback: 'Rollback', replay: 'Replays' },
  Plugins: { physics: 'Physics', audio: 'Audio', inspector: 'Inspector' },
};

const sources = import.meta.glob<string>('../examples/*.ts', { query: '?raw', import: 'default', eager: true });
const plugins = import.meta.glob<Plugin<unknown>>('../examples/*.ts', { import: 'default' });

export const TOPICS: string[] = Object.keys(CONTENTS);

export const EXAMPLES: Example[] = TOPICS.flatMap((topic) =>
  Object.entries(CONTENTS[topic]).map(([name, title]) => {
    const file = `../examples/${name}.ts`;
    return { name, title, topic, source: sources[file], load: plugins[file] };
  }),
);

import { createApp } from 'tickwork';
import { element, labeled, menu, showText, slider } from '../page/dom.ts';
import { showNavigation } from '../page/navigation.ts';
import { showOrbitHint } from '../page/orbit-keys.ts';
import { statsPlugin } from '../page/stats.ts';
import { showTrees } from './tree-view.ts';
import './trees.css';

showNavigation('trees');
const canvas = document.querySelector('canvas')!;
export const app = await createApp({ canvas });
app.use(statsPlugin);
const view = showTrees(app, canvas);
const level = slider(0, 1, 1, 0, (depth) => change({ depth }));
const facts = element('small');

function change(choices: Parameters<typeof view.change>[0]): void {
  const { depth, info, triangles, volumes, milliseconds } = view.change(choices);
  level.max = `${info.depth}`;
  level.value = `${depth}`;
  const tree = `${triangles.toLocaleString('en')} triangles in ${Math.round(info.bytes / 1000)} kB, built in ${milliseconds.toFixed(1)} ms.`;
  showText(facts, `${tree} Level ${depth} of ${info.depth} has ${volumes.toLocaleString('en')} volumes.`);
}

document.body.append(
  element(
    'section',
    { className: 'panel about' },
    element('h1', {}, 'Collision trees'),
    element(
      'p',
      {},
      'A ray meets only the triangles in the volumes that it crosses. Point at the mesh, or touch it, to see which.',
    ),
    labeled(
      'Mesh',
      menu({ knot: 'Knot', robot: 'Robot', tower: 'Tower' }, (mesh) => change({ mesh })),
    ),
    labeled(
      'Volumes',
      menu({ aabb: 'Aligned boxes', obb: 'Oriented boxes', sphere: 'Spheres' }, (kind) => change({ kind })),
    ),
    labeled(
      'Build',
      menu({ best: 'Best', quick: 'Quick' }, (quality) => change({ quality })),
    ),
    labeled(
      'Triangles in a leaf',
      slider(1, 32, 1, 4, (leafSize) => change({ leafSize })),
    ),
    labeled('Level', level),
    facts,
    showOrbitHint(),
  ),
);
change({});
app.start();

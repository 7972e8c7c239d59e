import { createApp } from 'tickwork';
import { element, labeled, menu, showText, slider } from '../page/dom.ts';
import { showNavigation } from '../page/navigation.ts';
import { statsPlugin } from '../page/stats.ts';
import { treeViewPlugin } from './tree-view.ts';

showNavigation('trees');
export const app = await createApp({ canvas: document.querySelector('canvas') });
app.use(statsPlugin);
const view = app.use(treeViewPlugin);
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
      'A ray meets only the triangles in the volumes that it crosses. Point at the mesh to see which those are.',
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
  ),
);
change({});
app.start();

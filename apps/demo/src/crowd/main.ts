import { createApp, orbitCamera } from 'tickwork';
import { element } from '../page/dom.ts';
import { fitOrbitLens } from '../page/lens.ts';
import { showNavigation } from '../page/navigation.ts';
import { orbitByKeys, showOrbitHint } from '../page/orbit-keys.ts';
import { statsPlugin } from '../page/stats.ts';
import { CROWD_SIZE, crowdPlugin } from './crowd.ts';

showNavigation('crowd');
const canvas = document.querySelector('canvas')!;
export const app = await createApp({ canvas });
app.use(crowdPlugin);
app.use(statsPlugin);
const orbit = orbitCamera(app, {
  target: [0, 3, 0],
  distance: 56,
  yaw: -0.3,
  pitch: 0.13,
  minDistance: 3,
  maxDistance: 160,
});
fitOrbitLens(app, orbit);
orbitByKeys(canvas, orbit);
app.start();

document.body.append(
  element(
    'section',
    { className: 'panel about' },
    element('h1', {}, `${CROWD_SIZE.toLocaleString('en')} characters`),
    element(
      'p',
      {},
      'Each has its own blend of clips at its own time, worked out in every tick. They share a mesh, so they are one draw.',
    ),
    showOrbitHint(),
  ),
);

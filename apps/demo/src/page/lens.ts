// A field of view is measured from top to bottom, so an upright phone would cut off the sides of every scene.
import { Camera, columns, type App, type Orbit } from 'tickwork';

/** The field of view that shows `vertical` radians upwards, and at least `horizontal` across. */
export function fitFieldOfView(vertical: number, horizontal: number, aspect: number): number {
  // A hidden canvas has no shape.
  if (!(aspect > 0)) return vertical;
  return Math.max(vertical, 2 * Math.atan(Math.tan(horizontal / 2) / aspect));
}

/** Keeps the camera seeing as much across the page's canvas as it would on a square one. */
export function fitOrbitLens(app: App, { camera }: Orbit): void {
  const { fov } = columns(app.world, Camera);
  const canvas = document.querySelector('canvas')!;
  const square = fov[camera];
  app.addSystem('frame', function fitLens() {
    fov[camera] = fitFieldOfView(square, square, canvas.clientWidth / canvas.clientHeight);
  });
}

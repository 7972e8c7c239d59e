// A few lines of WGSL change the vertices and the surface. Light, shadows
// and fog come as usual.
import {
  createShaderMaterial,
  setPosition,
  spawnMesh,
  sphereMesh,
  type App,
} from 'tickwork';
import { PALETTE } from '../art/palette.ts';
import { setStage } from '../art/stage.ts';

const wgsl = `
  fn vertex(given: Vertex) -> Vertex {
    var point = given;
    let wave = sin(given.position.y * 7 + uniforms.time * 3);
    point.position += given.normal * wave * 0.08;
    point.custom.x = wave;
    return point;
  }

  fn surface(given: Surface) -> Surface {
    var point = given;
    let crest = smoothstep(0.2, 0.3, given.custom.x);
    point.color = vec4f(mix(uniforms.low, uniforms.high, crest), 1);
    return point;
  }`;

export default function (app: App): void {
  setStage(app, { distance: 8, target: [0, 1.4, 0] });
  const uniforms = { time: 0, low: PALETTE.plum, high: PALETTE.brass };
  const material = createShaderMaterial({ wgsl, uniforms, roughness: 0.3 });
  const mesh = sphereMesh({ radius: 1.4, slices: 64, stacks: 96 });
  setPosition(app.world, spawnMesh(app.world, mesh, material), [0, 1.6, 0]);
  app.addSystem('frame', ({ time }) => (uniforms.time += time.frameStep));
}

import type { Finding } from './report.ts';

/** The limits that the renderer comes nearest to. */
const LIMITS = [
  'maxTextureDimension2D',
  'maxStorageBufferBindingSize',
  'maxStorageBuffersPerShaderStage',
  'maxSampledTexturesPerShaderStage',
] as const;

async function describeGpu(): Promise<Finding[]> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) return [{ name: 'GPU', detail: navigator.gpu ? 'WebGPU has no adapter' : 'no WebGPU' }];
  const { vendor, architecture, device, description, isFallbackAdapter } = adapter.info;
  const names = [vendor, architecture, device, description, isFallbackAdapter && '(software)'].filter(Boolean);
  return [
    { name: 'GPU', detail: names.join(' ') || 'not named by this browser' },
    { name: 'Features', detail: [...adapter.features].sort().join(', ') },
    { name: 'Limits', detail: LIMITS.map((limit) => `${limit} ${adapter.limits[limit]}`).join(', ') },
  ];
}

function describeGamepads(): Finding[] {
  const pads = (navigator.getGamepads?.() ?? []).filter((pad) => pad !== null);
  if (pads.length === 0) return [{ name: 'Gamepads', detail: 'none seen; a pad shows once a button has been pressed' }];
  return pads.map(({ id, index, mapping, buttons, axes, vibrationActuator }) => {
    const resting = axes.map((axis) => axis.toFixed(2)).join(' ');
    const traits = [`${mapping || 'no'} mapping`, `${buttons.length} buttons`, `axes at ${resting}`];
    return { name: `Gamepad ${index}`, detail: [id, ...traits, vibrationActuator ? 'rumble' : 'no rumble'].join('; ') };
  });
}

export async function* describeMachine(): AsyncGenerator<Finding> {
  yield { name: 'Browser', detail: navigator.userAgent };
  const touch = navigator.maxTouchPoints > 0 ? ', touch' : '';
  yield { name: 'Screen', detail: `${screen.width}×${screen.height} at pixel ratio ${devicePixelRatio}${touch}` };
  yield { name: 'Cores', detail: String(navigator.hardwareConcurrency) };
  yield* await describeGpu();
  yield* describeGamepads();
}

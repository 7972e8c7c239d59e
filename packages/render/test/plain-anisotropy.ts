// WebGPU leaves the anisotropic filter to the driver. This measures it with no Tickwork in the way.

const WGSL = `
@group(0) @binding(0) var stripes: texture_2d<f32>;
@group(0) @binding(1) var anisotropic: sampler;

@vertex fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(f32(index & 1) * 4 - 1, f32(index >> 1) * 4 - 1, 0, 1);
}

@fragment fn shade(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return textureSample(stripes, anisotropic, pixel.xy * vec2f(1, 8) / 64);
}`;

/**
 * The light in a black stripe two texels wide, between white ones, when the texture is squashed to an eighth along the stripes.
 * SwiftShader gives 0. Mesa's software GPU weighs the neighbours in, and gives 0.2.
 */
export async function sampleBlackStripe(device: GPUDevice): Promise<number> {
  const { TEXTURE_BINDING, COPY_DST, COPY_SRC, RENDER_ATTACHMENT } = GPUTextureUsage;
  const stripes = device.createTexture({ size: [64, 64], format: 'r8unorm', usage: TEXTURE_BINDING | COPY_DST });
  const texels = Uint8Array.from({ length: 64 * 64 }, (_, at) => (at & 2 ? 255 : 0));
  device.queue.writeTexture({ texture: stripes }, texels, { bytesPerRow: 64 }, [64, 64]);
  const sampler = device.createSampler({
    minFilter: 'linear',
    magFilter: 'linear',
    mipmapFilter: 'linear',
    addressModeU: 'repeat',
    maxAnisotropy: 16,
  });
  const module = device.createShaderModule({ code: WGSL });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'r8unorm' }] },
  });
  const entries = [stripes.createView(), sampler].map((resource, binding) => ({ binding, resource }));
  const target = device.createTexture({ size: [2, 2], format: 'r8unorm', usage: RENDER_ATTACHMENT | COPY_SRC });
  const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });

  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(3);
  pass.end();
  encoder.copyTextureToBuffer({ texture: target }, { buffer }, [1, 1]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  return new Uint8Array(buffer.getMappedRange())[0] / 255;
}

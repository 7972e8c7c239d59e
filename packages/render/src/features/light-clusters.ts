// Finds the point and spot lights that reach each cell of a view. See shaders/clusters.wgsl.
import type { CameraView } from '@tickwork/scene';
import type { Renderer } from '../frame/renderer.ts';
import { bindGroup, computePipeline, perGpu } from '../gpu/gpu.ts';
import { CLUSTERS, LIGHT } from '../gpu/layouts.ts';
import clustersWgsl from '../shaders/clusters.wgsl?raw';

const pipelineOf = perGpu((gpu) => computePipeline(gpu, 'clusters', clustersWgsl));

/** The depths, spaced evenly by their logarithm, that the clusters divide: as far as any light reaches. */
export function slicing({ lights }: Renderer, { matrix, near }: CameraView): number[] {
  const { f32 } = lights.records;
  let far = 0;
  for (let index = lights.directional; index < lights.entities.length; index++) {
    const at = index * LIGHT.words + LIGHT.at.position;
    const depth =
      (matrix[12] - f32[at]) * matrix[8] +
      (matrix[13] - f32[at + 1]) * matrix[9] +
      (matrix[14] - f32[at + 2]) * matrix[10];
    far = Math.max(far, depth + f32[index * LIGHT.words + LIGHT.at.range]);
  }
  const first = Math.log2(Math.max(near, far / 256, 1e-6));
  const scale = CLUSTERS[2] / Math.max(Math.log2(far) - first, 1);
  return [scale, -first * scale];
}

export function assignLights(
  { gpu, recording, viewUniform, lights, clusters }: Renderer,
  pass: GPUComputePassEncoder,
): void {
  const pipeline = pipelineOf(gpu);
  recording!.cluster ??= bindGroup(gpu, pipeline.getBindGroupLayout(0), [viewUniform, lights.target.buffer, clusters]);
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, recording!.cluster);
  pass.dispatchWorkgroups(1, 1, CLUSTERS[2]);
}

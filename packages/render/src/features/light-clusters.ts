// Finds the point and spot lights that reach each cell of a view. See shaders/clusters.wgsl.
import type { Renderer } from '../frame/renderer.ts';
import { bindGroup, computePipeline, perGpu } from '../gpu/gpu.ts';
import { CLUSTERS } from '../gpu/layouts.ts';
import clustersWgsl from '../shaders/clusters.wgsl?raw';

const pipelineOf = perGpu((gpu) => computePipeline(gpu, 'clusters', clustersWgsl));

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

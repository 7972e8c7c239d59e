// wgpu-matrix builds all its functions when it loads, so a bundle has all of it or none. No other file of this
// package imports it, and a game that uses none of these names does not download it.
export { mat3, mat4, vec2, vec3, vec4 } from 'wgpu-matrix';

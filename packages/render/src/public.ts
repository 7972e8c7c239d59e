export { attachCanvas, detachCanvas, whenDrawn } from './attach.ts';
export { Billboard, SpriteRegion, Stroke, Tint } from './components.ts';
export { getDisplay, getRenderStats, setDisplay, type DrawHook, type RenderStats } from './display.ts';
export type { Frame as RenderFrame } from './frame/frame.ts';
export { screenshot, type Screenshot } from './screenshot.ts';
export type { DisplayOptions, DisplaySettings, Sky, ToneMapping } from './settings.ts';
export * from './shader-material.ts';

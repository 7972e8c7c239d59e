export * from './generated/bindings.ts';
export * from './instantiate-collision.ts';
export * from './instantiate.ts';
export * from './layout.ts';
export * from './drawing-layout.ts';
export * from './pose-layout.ts';
export * from './tree-layout.ts';

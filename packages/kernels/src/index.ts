export * from './generated/bindings.ts';
export * from './instantiate.ts';
export * from './layout.ts';

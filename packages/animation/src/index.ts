export * from './clip.ts';
export * from './animator.ts';

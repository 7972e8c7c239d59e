import { expect, it } from 'vitest';
import { minifyWgsl } from '../../build/minify-wgsl.ts';

// That the real shaders still draw is for the renderer's browser tests, which run them minified.
it.each([
  [
    'keeps globals, fields and attributes',
    'fn f(@builtin(position) position: vec4f) -> f32 { return position.position * SCALE; }',
    'fn f(@builtin(position)a:vec4f)->f32{return a.position*SCALE;}',
  ],
  [
    'starts a name after its declaration',
    'fn f() { let length = length(view); use(length); }',
    'fn f(){let a=length(view);use(a);}',
  ],
  [
    'ends a name with its block',
    'fn f() { if (ON) { let view = 1; } use(view); }',
    'fn f(){if(ON){let a=1;}use(view);}',
  ],
  [
    'ends a name with its loop',
    'fn f() { for (var view = 0; view < 2; view++) { use(view); } use(view); }',
    'fn f(){for(var a=0;a<2;a++){use(a);}use(view);}',
  ],
  [
    'does not mix up letters that are already names',
    'fn f(b: f32, a: f32) -> f32 { return b - -a * 1e-4; } // a',
    'fn f(a:f32,b:f32)->f32{return a- -b*1e-4;}',
  ],
])('%s', (_, written, short) => {
  expect(minifyWgsl(written)).toBe(short);
});

it('refuses a constant that a short name could hide', () => {
  expect(() => minifyWgsl('const a = 1; fn f(size: f32) -> f32 { return size * a; }')).toThrow('WGSL constant a');
});

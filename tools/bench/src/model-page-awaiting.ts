// The same page with a top-level await, which keeps a bundler from merging small chunks.
import { drawn } from './model-page.ts';

await drawn;

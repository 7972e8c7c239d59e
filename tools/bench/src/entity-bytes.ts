// How much the process grows for each entity of a moving forest: JavaScript's heap and WebAssembly's pages together.
import { createApp } from 'tickwork';
import { TREE_SIZE, TREES } from './forest/layout.ts';
import { plantForest } from './forest/tickwork.ts';
import { residentBytes } from './resident-bytes.ts';

/** A million entities, so that the compiler's and the collector's own memory hardly counts. */
const TREE_COUNT = TREES * 10;

const before = await residentBytes();
const app = await createApp({ capacity: TREE_COUNT * TREE_SIZE });
plantForest(app, { trees: TREE_COUNT, moving: TREE_COUNT });
app.step(10);
process.send!(((await residentBytes()) - before) / (TREE_COUNT * TREE_SIZE), () => process.exit(0));

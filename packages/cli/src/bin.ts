#!/usr/bin/env node
import { main } from './main.ts';

// A reader such as `head` may close the pipe early, and that is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const code = await main(process.argv.slice(2));
// After a failure nothing may keep the process alive, but the message must get out first.
if (code !== 0) process.stderr.write('', () => process.exit(code));

#!/usr/bin/env node
// The entry point of the `dipolar` command.
import { exitWithError } from './exit.ts';

// On an uncaught error Node would exit with 1, which here means "inconsistent". The rest of the program is imported
// only after this handler is in place, so that it also covers an error in loading.
process.on('uncaughtException', exitWithError);
// A closed pipe is not a fault. Where a failed write matters, the write's own callback handles the error.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

await import('./program.ts').then(({ run }) => run(process.argv.slice(2))).catch(exitWithError);

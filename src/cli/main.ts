#!/usr/bin/env node
import { fail } from './exit.ts';

// Node would exit with 1, which means "inconsistent" here. The rest is imported late so that this covers loading it.
process.on('uncaughtException', fail);
// A closed pipe is no fault. Where a failed write matters, its callback hears of it.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

await import('./program.ts').then(({ run }) => run(process.argv.slice(2))).catch(fail);

#!/usr/bin/env node
import { Command } from 'commander';
import { Problem } from '../base/problem.ts';
import { VERSION } from '../runtime/version.ts';
import { serve, work } from './serve.ts';

const program = new Command('dipolar').version(VERSION);
program.command('serve').description('Start the service').action(serve);
program.command('worker').description('Serve the job queue').action(work);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Problem)) throw error;
  console.error(`dipolar: ${error.message}`);
  process.exit(2);
}

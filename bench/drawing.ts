// The command that runs the drawing benchmark and the two experiments of docs/consistency.md. Z3's thread runs from
// dist, so build first.
//   npx tsx bench/drawing.ts [drawing|drawability|refinement] [--help]
import { Command, InvalidArgumentError } from 'commander';
import { type DrawingOptions, runDrawing } from './drawing-benchmark.ts';
import { runDrawability, runRefinement } from './drawing-experiments.ts';

const program = new Command();

function parseWholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

function addCommand(name: string, run: (options: DrawingOptions) => void): Command {
  return program
    .command(name, { isDefault: name === 'drawing' })
    .option('--count <n>', 'networks a row', parseWholeNumber)
    .option('--seed <n>', 'the first seed', parseWholeNumber)
    .option('--timeout-ms <ms>', 'time for each network', parseWholeNumber)
    .action(run);
}

addCommand('drawing', runDrawing)
  .option('--maps <files...>', 'files of real streets')
  .option('--whole', 'also draw each whole map, in six times the time');
addCommand('drawability', runDrawability);
addCommand('refinement', runRefinement);
program.parse();

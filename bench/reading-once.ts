// Reads the map that is named as the argument, and prints the number of segments, the time and the peak memory.
// reading.ts runs it in a new process, so that nothing is warm and earlier measurements do not count towards the peak.
import { readFileSync } from 'node:fs';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Warnings } from '../src/base/warnings.ts';
import { Catalog } from '../src/calculi/catalog.ts';
import { readScene } from '../src/formats/read-scene.ts';
import { peakMemoryMb, timed } from './report.ts';

const [file, maxNodes] = process.argv.slice(2);
const limits = { ...DEFAULT_LIMITS, maxNodes: Number(maxNodes) };
const context = { catalog: new Catalog(), limits, warnings: new Warnings() };
const [{ scene }, ms] = timed(() => readScene({ content: readFileSync(file) }, {}, context));
process.stdout.write(JSON.stringify({ segments: scene.dipoles.length, ms, mb: peakMemoryMb() }));

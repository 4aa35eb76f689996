// Closes the dra-fp network on standard input, and prints this process's peak memory in megabytes.
// scale.ts runs it in a new process, so that earlier measurements do not count towards the peak.
import { text } from 'node:stream/consumers';
import { Budget } from '../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { closeNetwork } from '../src/solver/closure.ts';
import { peakMemoryMb } from './report.ts';
import { catalog, readCsp } from './workloads.ts';

const [network] = readCsp(await text(process.stdin), catalog.fine);
closeNetwork(network, { limits: DEFAULT_LIMITS, budget: new Budget() });
process.stdout.write(String(peakMemoryMb()));

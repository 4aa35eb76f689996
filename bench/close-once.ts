// Closes the dra-fp network on standard input, and prints this process's peak memory in megabytes.
import { text } from 'node:stream/consumers';
import { Budget } from '../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { closeNetwork } from '../src/solver/closure.ts';
import { readCsp } from './workloads.ts';

closeNetwork(readCsp(await text(process.stdin), 'dra-fp')[0], { limits: DEFAULT_LIMITS, budget: new Budget() });
process.stdout.write(String(process.resourceUsage().maxRSS / 1024));

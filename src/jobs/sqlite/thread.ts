// The thread that reads and writes jobs in SQLite, so that a large body or a locked file never holds up the main one.
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { Problem, type ProblemData, problemData } from '../../base/problem.ts';
import { transferListOf } from '../../base/transferable.ts';
import { connect, storageProblem } from '../../store/database.ts';
import type { JobBounds } from '../records.ts';
import { SqliteJobs } from './records.ts';

export interface JobThreadSetup {
  location: string;
  bounds: JobBounds;
  token: string;
}

export interface JobThreadCall {
  method: keyof SqliteJobs;
  args: unknown[];
}

export type JobThreadAnswer = { value: unknown } | { problem: ProblemData };

const { location, bounds, token }: JobThreadSetup = workerData;
let jobs: SqliteJobs | undefined;

export default function call({ method, args }: JobThreadCall): unknown {
  try {
    jobs ??= new SqliteJobs(connect(location), bounds, token);
    const value = Reflect.apply(jobs[method], jobs, args);
    return move({ [transferableSymbol]: transferListOf(value?.body ?? []), [valueSymbol]: { value } } as never);
  } catch (thrown) {
    const error = storageProblem(thrown);
    if (error instanceof Problem) return { problem: problemData(error) };
    throw error;
  }
}

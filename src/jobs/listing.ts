// The options of a list of jobs, which REST and GraphQL share.
import { choiceOption, integerOption, type Option, readOptions } from '../operations/option.ts';
import { JOB_STATES, type JobQuery } from './records.ts';

const DEFAULT_LIMIT = 100;
const MAX_LIMIT = 1000;

/** To clients this is a text without meaning, so that its form can change. */
const after: Option<number> = {
  help: 'The `next` of the page before. It stays valid when jobs are added or purged.',
  schema: { type: 'string' },
  wanted: 'the `next` of an earlier page',
  read: (value) => (typeof value === 'string' && /^-?\d{1,15}$/.test(value) ? Number(value) : undefined),
};

export const JOB_LIST_OPTIONS = {
  state: choiceOption('Only jobs in this state.', JOB_STATES),
  limit: integerOption(`The most jobs on a page. The default is ${DEFAULT_LIMIT}.`, 1, MAX_LIMIT),
  after,
};

export function readJobQuery(given: Record<string, unknown>): JobQuery {
  const { limit = DEFAULT_LIMIT, ...rest } = readOptions(JOB_LIST_OPTIONS, given);
  return { ...rest, limit };
}

// The fields that list, follow, cancel and purge jobs. Jobs are submitted only over REST.
import { readJobQuery } from '../jobs/listing.ts';
import { logWrite } from '../runtime/write-log.ts';
import type { GraphqlContext, Resolver, SchemaPart } from './context.ts';

const typeDefs = /* GraphQL */ `
  extend type Query {
    "A job that was sent to a REST route with Prefer: respond-async."
    job(id: ID!): Job!
    "The jobs, newest first. Give the next of one page as the after of the following one."
    jobs(state: String, limit: Int, after: String): JobPage!
  }
  type Mutation {
    cancelJob(id: ID!): Job!
    "Cancels a job, and forgets it and its result."
    purgeJob(id: ID!): Boolean!
  }
  type Job { id: ID!, state: String!, progress: JSON! }
  type JobPage { jobs: [Job!]!, next: String }
`;

type ByIdResolver = Resolver<unknown, { id: string }>;

function logged<T>(
  { service, requestId, key }: GraphqlContext,
  operation: string,
  id: string,
  work: Promise<T>,
): Promise<T> {
  return logWrite(service.log, { reqId: requestId, key, operation, params: { id } }, work);
}

const job: ByIdResolver = (_, { id }, { service }) => service.jobs.status(id);
const listJobs: Resolver = (_, args, { service }) => service.jobs.list(readJobQuery(args));
const cancelJob: ByIdResolver = (_, { id }, context) =>
  logged(context, 'cancelJob', id, context.service.jobs.cancel(id));
const purgeJob: ByIdResolver = async (_, { id }, context) => {
  await logged(context, 'purgeJob', id, context.service.jobs.purge(id));
  return true;
};

export const jobs: SchemaPart = {
  typeDefs,
  resolvers: { Query: { job, jobs: listJobs }, Mutation: { cancelJob, purgeJob } },
};

// The fields that follow and cancel a job. Jobs are submitted only over REST.
import type { Resolver, SchemaPart } from './context.ts';

const typeDefs = /* GraphQL */ `
  extend type Query {
    "A job that was sent to a REST route with Prefer: respond-async."
    job(id: ID!): Job!
  }
  type Mutation { cancelJob(id: ID!): Job! }
  type Job { id: ID!, state: String!, progress: JSON! }
`;

const job: Resolver<unknown, { id: string }> = (_, { id }, { service }) => service.jobs.status(id);
const cancelJob: Resolver<unknown, { id: string }> = (_, { id }, { service }) => service.jobs.cancel(id);

export const jobs: SchemaPart = { typeDefs, resolvers: { Query: { job }, Mutation: { cancelJob } } };

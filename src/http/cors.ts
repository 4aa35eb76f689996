// Lets web pages of the origins in DIPOLAR_CORS_ORIGINS read our replies, and answers their preflight requests.
import type { FastifyInstance } from 'fastify';
import type { Settings } from '../base/settings.ts';

/** A page of another origin can read only the headers of a reply that CORS lists. */
const EXPOSED_HEADERS = [
  'ETag',
  'Location',
  'Preference-Applied',
  'Retry-After',
  'X-Request-Id',
  'Dipolar-Status',
  'Dipolar-Warnings',
];

export async function addCors(app: FastifyInstance, { corsOrigins }: Settings): Promise<void> {
  if (corsOrigins.length === 0) return;
  await app.register(import('@fastify/cors'), {
    origin: corsOrigins.includes('*') ? '*' : corsOrigins,
    methods: ['GET', 'HEAD', 'POST', 'PUT', 'DELETE'],
    exposedHeaders: EXPOSED_HEADERS,
    strictPreflight: false,
  });
}

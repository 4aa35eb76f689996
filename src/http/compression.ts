// Compresses replies, and keeps their entity tags apart.
import { constants } from 'node:zlib';
import compress from '@fastify/compress';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import { CONTENT_CODINGS, withCoding } from '../operations/entity-tags.ts';
import type { ReplyHead } from '../operations/reply-head.ts';

export async function addCompression(app: FastifyInstance): Promise<void> {
  await app.register(compress, {
    globalDecompression: false,
    encodings: [...CONTENT_CODINGS],
    customTypes: /^application\/(x-ndjson|yaml)/,
    // Fast, and flushed block by block so that a stream stays live.
    zlibOptions: { level: 1, flush: constants.Z_SYNC_FLUSH },
    brotliOptions: { flush: constants.BROTLI_OPERATION_FLUSH, params: { [constants.BROTLI_PARAM_QUALITY]: 1 } },
  });
}

/**
 * Preconditions need the tag before the plugin has chosen a coding. So the choice is made here, and the request is left
 * with that coding alone, so that the plugin cannot take another.
 */
function settleCoding({ headers }: FastifyRequest): string | undefined {
  if (headers['x-no-compression'] !== undefined) return undefined;
  const asked = { 'accept-encoding': headers['accept-encoding']?.replace(/x-gzip/gi, 'gzip') };
  const coding = new Negotiator({ headers: asked }).encodings([...CONTENT_CODINGS])[0];
  headers['accept-encoding'] = coding ?? 'identity';
  return coding;
}

/**
 * The ETag of the reply as it will be sent. JSON has one tag in every coding, against RFC 9110, section 8.8.3.3:
 * programs rely on it being the version or the hash, and most HTTP clients ask for gzip without being told to.
 */
export function codedTag(request: FastifyRequest, { format, headers: { etag } }: ReplyHead): string | undefined {
  if (etag === undefined || format === 'json') return etag;
  const coding = settleCoding(request);
  return coding ? withCoding(etag, coding) : etag;
}

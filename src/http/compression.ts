// Compresses replies, and gives a compressed reply an ETag that differs from that of the uncompressed one.
import { constants } from 'node:zlib';
import compress from '@fastify/compress';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import { CONTENT_CODINGS, withCoding } from '../operations/entity-tags.ts';
import type { ReplyHead } from '../operations/reply-head.ts';

export async function addCompression(app: FastifyInstance): Promise<void> {
  await app.register(compress, {
    // body.ts decompresses requests, as it must count their bytes while it does so.
    globalDecompression: false,
    encodings: [...CONTENT_CODINGS],
    // These are compressed in addition to the types that the plugin knows to be compressible.
    customTypes: /^application\/(x-ndjson|yaml)/,
    // The levels favour speed. Each block is flushed, so that the lines of a stream reach the client as they are found.
    zlibOptions: { level: 1, flush: constants.Z_SYNC_FLUSH },
    brotliOptions: { flush: constants.BROTLI_OPERATION_FLUSH, params: { [constants.BROTLI_PARAM_QUALITY]: 1 } },
  });
}

/**
 * Preconditions need the ETag before the plugin has chosen a content coding. So the choice is made here, and the
 * request's Accept-Encoding is overwritten with it, so that the plugin cannot choose another.
 */
function chooseCoding({ headers }: FastifyRequest): string | undefined {
  // The plugin does not compress a reply if the request has this header.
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
export function etagAsSent(request: FastifyRequest, { format, headers: { etag } }: ReplyHead): string | undefined {
  if (etag === undefined || format === 'json') return etag;
  const coding = chooseCoding(request);
  return coding ? withCoding(etag, coding) : etag;
}

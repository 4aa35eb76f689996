// Sends the reply of an operation or a job with its ETag, or 304 or 412 instead if the request's conditions say so.
import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { MEDIA_TYPES } from '../operations/operation.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import { etagAsSent } from './compression.ts';
import { checkIfMatch, isNotModified } from './preconditions.ts';

type Body = string | Uint8Array | Readable;

/** The body in a form that Fastify sends as it is. Bytes are wrapped in a `Buffer` without being copied. */
function payloadOf(body: Body, method: string): string | Buffer | Readable {
  if (body instanceof Uint8Array) return Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  // An empty stream gets the same headers as the real one, and HEAD need not wait for a search to end.
  return method === 'HEAD' && body instanceof Readable ? Readable.from([]) : body;
}

/** `checksVersion` says that the operation has already compared If-Match with the version of its stored data. */
export function sendReply(
  reply: FastifyReply,
  head: ReplyHead,
  body: Body,
  { checksVersion = false } = {},
): FastifyReply {
  const { request } = reply;
  const etag = etagAsSent(request, head);
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  // A stream that is not sent must be ended too, or its worker would go on until its time is up.
  if (isRead && body instanceof Readable) reply.raw.once('close', () => body.destroy());
  if (isRead && !checksVersion) checkIfMatch(request.headers, etag);
  reply.headers({ ...head.headers, ...(etag && { etag }) });
  if (isRead && isNotModified(request.headers, etag)) return reply.code(304).send();
  if (head.status === 204) return reply.code(204).send();
  return reply
    .code(head.status)
    .type(`${MEDIA_TYPES[head.format]}; charset=utf-8`)
    .send(payloadOf(body, request.method));
}

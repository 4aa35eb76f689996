// What every route does at the two ends of a request.
import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { Problem } from '../base/problem.ts';
import { MEDIA_TYPES } from '../operations/operation.ts';
import type { Head } from '../runtime/messages.ts';
import { codedTag } from './compression.ts';
import { checkIfMatch, isNotModified } from './preconditions.ts';

/** The requests under way, so that their work can be stopped when a client leaves or the service does. */
export class Departures {
  private readonly underWay = new Set<AbortController>();

  watch(reply: FastifyReply): AbortSignal {
    const controller = new AbortController();
    const leave = (): void => {
      this.underWay.delete(controller);
      if (!reply.raw.writableFinished) controller.abort(new Problem('invalid-input', 'The client went away.'));
    };
    this.underWay.add(controller);
    if (reply.raw.destroyed) leave();
    else reply.raw.once('close', leave);
    return controller.signal;
  }

  stopAll(): void {
    for (const controller of this.underWay) controller.abort(serviceStopping());
  }
}

export function serviceStopping(): Problem {
  return new Problem('busy', 'The service is stopping. Send the request again.');
}

type Body = string | Uint8Array | Readable;

function payloadOf(body: Body, method: string): string | Buffer | Readable {
  if (body instanceof Uint8Array) return Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  // An empty stream gets the same headers as the real one, and HEAD need not wait for a search to end.
  return method === 'HEAD' && body instanceof Readable ? Readable.from([]) : body;
}

/** `checksVersion` says that the operation has already compared If-Match with the version of its stored data. */
export function sendReply(reply: FastifyReply, head: Head, body: Body, { checksVersion = false } = {}): FastifyReply {
  const { request } = reply;
  const etag = codedTag(request, head);
  const reads = request.method === 'GET' || request.method === 'HEAD';
  // A stream that is not sent must be ended too, or its worker would go on until its time is up.
  if (reads && body instanceof Readable) reply.raw.once('close', () => body.destroy());
  if (reads && !checksVersion) checkIfMatch(request.headers, etag);
  reply.headers({ ...head.headers, ...(etag && { etag }) });
  if (reads && isNotModified(request.headers, etag)) return reply.code(304).send();
  if (head.status === 204) return reply.code(204).send();
  return reply
    .code(head.status)
    .type(`${MEDIA_TYPES[head.format]}; charset=utf-8`)
    .send(payloadOf(body, request.method));
}

// What every route does at the two ends of a request.
import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { Problem } from '../base/problem.ts';
import { MEDIA_TYPES } from '../operations/operation.ts';
import type { Head } from '../runtime/task.ts';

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

function matches(ifNoneMatch: string | undefined, etag: string | undefined): boolean {
  if (!ifNoneMatch || !etag) return false;
  return ifNoneMatch.split(',').some((tag) => ['*', etag].includes(tag.trim().replace(/^W\//, '')));
}

export function sendReply(
  reply: FastifyReply,
  { status, format, headers }: Head,
  body: string | Uint8Array | Readable,
): FastifyReply {
  const { method, headers: asked } = reply.request;
  reply.headers(headers).header('vary', [reply.getHeader('vary') ?? [], 'Accept'].flat().join(', '));
  const unchanged = (method === 'GET' || method === 'HEAD') && matches(asked['if-none-match'], headers.etag);
  if (unchanged || status === 204) {
    if (body instanceof Readable) body.destroy();
    return reply.code(unchanged ? 304 : 204).send();
  }
  // Nobody will read it, and a search would go on until its time is up.
  if (method === 'HEAD' && body instanceof Readable) reply.raw.once('close', () => body.destroy());
  const payload = body instanceof Uint8Array ? Buffer.from(body.buffer, body.byteOffset, body.byteLength) : body;
  return reply.code(status).type(`${MEDIA_TYPES[format]}; charset=utf-8`).send(payload);
}

import type { FastifyReply } from 'fastify';
import { Problem } from '../base/problem.ts';

/** Tracks the requests under way, so that their work can be stopped when a client disconnects or the service stops. */
export class Disconnects {
  private readonly underWay = new Set<AbortController>();

  /** Returns a signal that is aborted if the connection closes before the reply is complete, or by `abortAll`. */
  watch(reply: FastifyReply): AbortSignal {
    const controller = new AbortController();
    const onClose = (): void => {
      this.underWay.delete(controller);
      if (!reply.raw.writableFinished) controller.abort(new Problem('invalid-input', 'The client went away.'));
    };
    this.underWay.add(controller);
    if (reply.raw.destroyed) onClose();
    else reply.raw.once('close', onClose);
    return controller.signal;
  }

  /** Stops the work of every request, and has its client told that the service is stopping. */
  abortAll(): void {
    for (const controller of this.underWay) controller.abort(serviceStopping());
  }
}

export function serviceStopping(): Problem {
  return new Problem('busy', 'The service is stopping. Send the request again.');
}

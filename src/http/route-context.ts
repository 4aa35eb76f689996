import type { Service } from '../runtime/service.ts';
import type { BodyReader } from './body.ts';
import type { Departures } from './send-reply.ts';

/** What the routes of one app share. */
export interface Doorway {
  service: Service;
  bodies: BodyReader;
  departures: Departures;
}

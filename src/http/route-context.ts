import type { Service } from '../runtime/service.ts';
import type { BodyReader } from './body.ts';
import type { Disconnects } from './disconnects.ts';

/** What the routes of one app share. */
export interface RouteContext {
  service: Service;
  bodies: BodyReader;
  disconnects: Disconnects;
}

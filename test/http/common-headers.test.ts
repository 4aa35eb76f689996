// The OpenAPI document promises some headers on every reply. That includes the refusals that come before any route.
import { expect, it, onTestFinished } from 'vitest';
import { send } from '../support/raw-http.ts';
import { useServer } from '../support/server.ts';

const ORIGIN = 'https://maps.example';
const server = useServer({ DIPOLAR_CORS_ORIGINS: ORIGIN });

const SECURITY_HEADERS = {
  'content-security-policy': expect.stringContaining("default-src 'self'"),
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'cross-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'SAMEORIGIN',
};

it('lets a page of a listed origin read that the service is stopping', async () => {
  server.service.stopping = true;
  onTestFinished(() => {
    server.service.stopping = false;
  });
  expect(await send(server, 'GET /v1/calculi', { origin: ORIGIN })).toMatchObject({
    status: 503,
    headers: { ...SECURITY_HEADERS, 'access-control-allow-origin': ORIGIN, 'retry-after': '1' },
  });
  const preflight = await send(server, 'OPTIONS /v1/closure', {
    origin: ORIGIN,
    'access-control-request-method': 'POST',
  });
  expect(preflight.status).toBe(204);
});

it('sends the security headers and the request id when a URL cannot be decoded', async () => {
  expect(await send(server, 'GET /v1/calculi/%zz', { 'x-request-id': 'trace-1' })).toMatchObject({
    status: 400,
    headers: { ...SECURITY_HEADERS, 'x-request-id': 'trace-1' },
  });
});

it('sends the security headers when a request cannot be parsed', async () => {
  expect(await send(server, `GET /v1/calculi/${'x'.repeat(70_000)}`)).toMatchObject({
    status: 413,
    headers: SECURITY_HEADERS,
  });
});

// Connects to Redis, and keeps trying while it is away.
import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';

const RECONNECT_MS = 250;

/** Hosted Redis serves many customers on one address, and tells them apart by the name in the TLS handshake. */
function tlsOptions(url: string): RedisOptions {
  const { protocol, hostname } = new URL(url);
  const isAddress = hostname.startsWith('[') || isIP(hostname) !== 0;
  // TLS allows no address as a server's name.
  return protocol === 'rediss:' && hostname && !isAddress ? { tls: { servername: hostname } } : {};
}

export function connectToRedis(url: string, options: RedisOptions): Redis {
  const connection = new Redis(url, { retryStrategy: () => RECONNECT_MS, ...tlsOptions(url), ...options });
  // Without a listener, ioredis prints every failed attempt to connect.
  return connection.on('error', () => {});
}

// Tells which client a request comes from, through the proxies that are trusted.
import proxyAddr from '@fastify/proxy-addr';
import { Problem, quote } from '../base/problem.ts';
import { SETTINGS } from '../base/settings.ts';

/** These are `1.2.3.4:80`, `[::1]:80` and `[::1]`. */
const ADDRESS_WITH_PORT = /^([\d.]+):\d+$|^\[(.+)\](?::\d+)?$/;

/** Some proxies append the client's port to its address in X-Forwarded-For. */
export function withoutPort(address: string): string {
  const match = ADDRESS_WITH_PORT.exec(address);
  return match ? (match[1] ?? match[2]) : address;
}

function checkRange(range: string): void {
  try {
    proxyAddr.compile(range);
  } catch {
    const { env, range: wanted } = SETTINGS.trustedProxies;
    const example = 'A range is such as 10.0.0.0/8, and its prefix is at least 1.';
    throw new Problem('invalid-input', `${env} must be ${wanted}, and ${quote(range)} is neither. ${example}`);
  }
}

/** The value for Fastify's `trustProxy`. */
export function proxyTrust(ranges: string[]): false | ((address: string, hop: number) => boolean) {
  if (ranges.length === 0) return false;
  ranges.forEach(checkRange);
  const isTrusted = proxyAddr.compile(ranges);
  return (address, hop) => isTrusted(withoutPort(address), hop);
}

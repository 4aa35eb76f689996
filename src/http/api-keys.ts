// Recognises the API key that a request carries, and names it in a way that is safe to log.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';

const BEARER_TOKEN = /^Bearer +(\S+) *$/i;
const FINGERPRINT_DIGITS = 12;

export type Credentials = { kind: 'none' } | { kind: 'wrong' } | { kind: 'valid'; fingerprint: string };

function digest(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

/**
 * Returns the function that checks a request's key. It compares digests, which all have the same length, and always
 * compares all of them, so the time that it takes reveals nothing about a key.
 */
export function keyChecker(keys: readonly string[]): (request: FastifyRequest) => Credentials {
  const digests = keys.map(digest);
  return ({ headers }) => {
    const token = BEARER_TOKEN.exec(headers.authorization ?? '')?.[1];
    if (token === undefined || keys.length === 0) return { kind: 'none' };
    const given = digest(token);
    if (!digests.map((known) => timingSafeEqual(known, given)).includes(true)) return { kind: 'wrong' };
    return { kind: 'valid', fingerprint: given.toString('hex').slice(0, FINGERPRINT_DIGITS) };
  };
}

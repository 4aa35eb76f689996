// Says why Redis refused a command, in words for a client or an operator. They never hold an address or a password.

const CAUSES: [RegExp, string][] = [
  [/\bOOM\b/, 'Redis is full (maxmemory)'],
  [/\bINCOMPLETE\b/, 'Redis dropped a part of the data, as it does when full unless maxmemory-policy is noeviction'],
  [/\bREADONLY\b/, 'Redis is a read-only replica'],
  [/\b(CROSSSLOT|CLUSTERDOWN|MOVED)\b/, 'Redis is in cluster mode, which the job queue does not support'],
  [/\bMISCONF\b/, 'Redis cannot save to its disk, and refuses writes'],
  [/\bNOREPLICAS\b/, 'Redis has too few replicas, and refuses writes'],
  [/\b(NOAUTH|WRONGPASS)\b|invalid password/, 'Redis refuses the user or the password in DIPOLAR_REDIS_URL'],
  [/\bNOPERM\b/, "Redis's access rules refuse a command or a key of the job queue"],
  [/\bLOADING\b/, 'Redis is still loading its data'],
  [/certificate/i, "Redis's TLS certificate is not trusted for its host name"],
];

export function causeOf({ message }: Error): string {
  return CAUSES.find(([pattern]) => pattern.test(message))?.[1] ?? 'Redis does not answer';
}

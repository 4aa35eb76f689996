// The reply of /readyz, for the service and for a worker process.

export interface Readiness {
  /** `degraded` means that some part fails, but that another instance could do no better. */
  status: 'ready' | 'degraded' | 'unavailable';
  checks: Record<string, boolean>;
  /** The cause of each check that fails. */
  causes?: Record<string, string>;
}

/** By the name of each part, its fault, or undefined if it has none. */
export type Faults = Record<string, string | undefined>;

/** A fault of a `vital` part makes the process unavailable. A fault of any other only degrades it. */
export function readinessOf(vital: Faults, others: Faults): Readiness {
  const parts = Object.entries({ ...vital, ...others });
  const checks = Object.fromEntries(parts.map(([name, fault]) => [name, fault === undefined]));
  const causes = parts.filter((part): part is [string, string] => part[1] !== undefined);
  if (causes.length === 0) return { status: 'ready', checks };
  const status = causes.some(([name]) => name in vital) ? 'unavailable' : 'degraded';
  return { status, checks, causes: Object.fromEntries(causes) };
}

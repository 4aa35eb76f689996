// How a process that has been told to stop divides its grace period (DIPOLAR_GRACE_MS).

/** Requests and jobs may go on for this share of it. Then requests are answered with 503, and jobs are queued again. */
export const FINISH_WORK_SHARE = 0.7;

/**
 * After this share of it, connections that are still open are cut. The rest is for closing threads and the database.
 */
export const CLOSE_CONNECTIONS_SHARE = 0.85;

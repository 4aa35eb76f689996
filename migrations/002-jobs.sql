CREATE TABLE jobs (
  position INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  state TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
  -- JSON: the operation's name, its options and the request's id.
  task TEXT NOT NULL,
  progress TEXT NOT NULL DEFAULT '{}',
  -- Counts the starts. Only the latest run may report.
  run INTEGER NOT NULL DEFAULT 0,
  crashes INTEGER NOT NULL DEFAULT 0,
  -- The process that runs it, and until when that is believed without a heartbeat (milliseconds since 1970).
  owner TEXT,
  leased_until INTEGER,
  -- JSON: the reply's status and format, or its problem.
  outcome TEXT,
  expires_at INTEGER
) STRICT;

CREATE INDEX jobs_by_state ON jobs (state, position);
CREATE INDEX jobs_by_expiry ON jobs (expires_at) WHERE expires_at IS NOT NULL;

-- The body while the job waits or runs, then the result.
CREATE TABLE job_blocks (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  position INTEGER NOT NULL,
  bytes BLOB NOT NULL,
  PRIMARY KEY (job, position)
) STRICT;

-- The cache of built-in tables held their text, which for the largest is too slow to read at each start.
DROP TABLE calculus_tables;

-- A cache: any row can be derived again.
CREATE TABLE derived_tables (
  calculus TEXT PRIMARY KEY,
  derivation_version INTEGER NOT NULL,
  -- The hash of the canonical text.
  hash TEXT NOT NULL,
  size INTEGER NOT NULL,
  words BLOB NOT NULL,
  checksum TEXT NOT NULL
) STRICT;

-- Users' calculi. One that a network refers to is neither changed nor deleted.
CREATE TABLE calculi (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  size INTEGER NOT NULL,
  -- The hash of the canonical text.
  hash TEXT NOT NULL,
  -- The hash of `packed`, by which threads cache the calculus.
  digest TEXT NOT NULL,
  -- JSON: see calculi/packed-calculus.ts.
  packed TEXT NOT NULL
) STRICT;

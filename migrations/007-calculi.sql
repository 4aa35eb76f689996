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

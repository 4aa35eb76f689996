-- A cache: any row can be derived again.
CREATE TABLE calculus_tables (
  calculus TEXT PRIMARY KEY,
  derivation_version INTEGER NOT NULL,
  hash TEXT NOT NULL,
  canonical_text TEXT NOT NULL
) STRICT;

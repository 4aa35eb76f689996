-- The observations are the truth. What follows from them is derived in memory.
CREATE TABLE networks (
  -- Never used twice, not even by a replacement: workers cache by it.
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  version INTEGER NOT NULL,
  -- The version that the last retraction made. A closure from before it cannot be caught up.
  retracted_at INTEGER NOT NULL DEFAULT 0,
  calculus TEXT NOT NULL,
  node_count INTEGER NOT NULL DEFAULT 0,
  constraint_count INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE network_nodes (
  network INTEGER NOT NULL REFERENCES networks (id) ON DELETE CASCADE,
  -- From 0, without gaps.
  position INTEGER NOT NULL,
  name TEXT NOT NULL,
  PRIMARY KEY (network, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE observations (
  network INTEGER NOT NULL REFERENCES networks (id) ON DELETE CASCADE,
  -- The version that added it, and its place among those that came with it.
  version INTEGER NOT NULL,
  position INTEGER NOT NULL,
  id TEXT NOT NULL,
  -- Positions in network_nodes.
  from_node INTEGER NOT NULL,
  to_node INTEGER NOT NULL,
  -- Names, separated by spaces.
  relations TEXT NOT NULL,
  PRIMARY KEY (network, version, position),
  UNIQUE (network, id)
) STRICT, WITHOUT ROWID;

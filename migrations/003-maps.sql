-- The highest version that anything deleted had. New things start above it, so an old ETag never fits again.
CREATE TABLE retired_version (version INTEGER NOT NULL) STRICT;
INSERT INTO retired_version VALUES (0);

CREATE TABLE maps (
  -- Never used twice, not even by a replacement: workers cache by it.
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  version INTEGER NOT NULL,
  kind TEXT NOT NULL CHECK (kind IN ('dipoles', 'poses', 'intervals')),
  crs TEXT NOT NULL CHECK (crs IN ('planar', 'lonlat')),
  count INTEGER NOT NULL
) STRICT;

CREATE TABLE map_features (
  map INTEGER NOT NULL REFERENCES maps (id) ON DELETE CASCADE,
  position INTEGER NOT NULL,
  -- JSON: {properties, segments: [[id, x1, y1, x2, y2]]}. A coordinate is a string where a number would not be exact.
  feature TEXT NOT NULL,
  PRIMARY KEY (map, position)
) STRICT;

-- One version of a map, packed together with its index. It outlives its row in `maps` while a job still needs it.
CREATE TABLE map_contents (
  -- Random, so that it names the same bytes in every process and in Redis.
  key TEXT PRIMARY KEY,
  -- The content is whole when its blocks add up to this.
  byte_length INTEGER NOT NULL,
  -- NULL while a map has it. Otherwise it may be dropped after this time (milliseconds since 1970).
  kept_until INTEGER
) STRICT;

CREATE INDEX map_contents_by_expiry ON map_contents (kept_until) WHERE kept_until IS NOT NULL;

CREATE TABLE map_blocks (
  content TEXT NOT NULL REFERENCES map_contents (key),
  position INTEGER NOT NULL,
  bytes BLOB NOT NULL,
  PRIMARY KEY (content, position)
) STRICT;

-- The maps that exist get a key now. Each keeps its rows in `map_features` until it is first used, and is packed then.
ALTER TABLE maps ADD COLUMN content TEXT;
UPDATE maps SET content = lower(hex(randomblob(16)));
CREATE UNIQUE INDEX maps_by_content ON maps (content);

-- A service of an older release may still be running, and gives its maps no key.
CREATE TRIGGER name_map_content AFTER INSERT ON maps WHEN new.content IS NULL BEGIN
  UPDATE maps SET content = lower(hex(randomblob(16))) WHERE id = new.id;
END;

CREATE TRIGGER release_map_content AFTER DELETE ON maps BEGIN
  UPDATE map_contents SET kept_until = 0 WHERE key = old.content;
END;

-- The key of the content that the job searches, if any.
ALTER TABLE jobs ADD COLUMN map TEXT;
CREATE INDEX jobs_by_map ON jobs (map) WHERE map IS NOT NULL;

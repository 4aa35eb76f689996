-- A map's reference system: a code such as EPSG:27700, or else its definition in WKT. NULL where none is known.
ALTER TABLE maps ADD COLUMN srs TEXT;

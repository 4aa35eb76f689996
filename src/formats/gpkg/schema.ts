// Reads the schema of a SQLite file without SQLite, and checks that loading it and scanning its tables is bounded work.
import iconv from 'iconv-lite';
import { formatCount, Problem, quote } from '../../base/problem.ts';
import { BtreeWalker, damaged, varintAt } from './btree.ts';

export type TableKind = 'table' | 'view' | 'virtual table';

/** The tables and views by their names, which are in lower case because SQL ignores the case. */
export type Schema = ReadonlyMap<string, TableKind>;

// SQLite's time to load a schema grows faster than its size. These bounds allow about 700 layers as GDAL writes them.
const MAX_OBJECTS = 10_000;
const MAX_DEFINITION_BYTES = 2 ** 17;
const MAX_SCHEMA_BYTES = 2 ** 22;

const SCHEMA_ROOT_PAGE = 1;
const SCHEMA_COLUMNS = 5;
/** The length of a value, for each serial type below that of blobs and text. */
const FIXED_LENGTHS = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];
const TEXT_ENCODINGS = ['utf-8', 'utf-8', 'utf-16le', 'utf-16be'];
/** SQLite scans these as it loads the schema, so they must be the plain tables that ANALYZE makes. */
const STATISTICS_TABLE = /^CREATE TABLE sqlite_stat\d\([\w,]+\)$/;

/** The values of a row of sqlite_schema. Any that is neither text, null nor a small integer is damage there. */
function decodeRow(record: Buffer, encoding: string): (string | number | null)[] {
  let [valueAt, typeAt] = varintAt(record, 0);
  return Array.from({ length: SCHEMA_COLUMNS }, () => {
    const [type, nextTypeAt] = varintAt(record, typeAt);
    const length = FIXED_LENGTHS[type] ?? Math.floor((type - FIXED_LENGTHS.length) / 2);
    const value = record.subarray(valueAt, valueAt + length);
    [typeAt, valueAt] = [nextTypeAt, valueAt + length];
    if (valueAt > record.length) throw damaged('a row of its schema is too short');
    if (type === 0) return null;
    if (type <= 4) return value.readIntBE(0, length);
    if (type === 8 || type === 9) return type - 8;
    if (type > FIXED_LENGTHS.length && type % 2 === 1) return iconv.decode(value, encoding);
    throw damaged('a row of its schema has a value of the wrong type');
  });
}

function schemaRecords(walker: BtreeWalker): Buffer[] {
  const records: Buffer[] = [];
  let total = 0;
  walker.walk(SCHEMA_ROOT_PAGE, (record) => {
    total += record.length;
    if (records.push(record) <= MAX_OBJECTS && record.length <= MAX_DEFINITION_BYTES && total <= MAX_SCHEMA_BYTES)
      return;
    const bound = `It may have ${formatCount(MAX_OBJECTS)} definitions of ${formatCount(MAX_SCHEMA_BYTES)} bytes in all`;
    const each = `and ${formatCount(MAX_DEFINITION_BYTES)} bytes in one`;
    throw new Problem('too-large', `The GeoPackage's schema is too large. ${bound}, ${each}. Export the layer alone.`);
  });
  return records;
}

function kindOf(sql: string): TableKind | undefined {
  if (/^CREATE\s+TABLE\b/i.test(sql)) return 'table';
  if (/^CREATE\s+VIRTUAL\b/i.test(sql)) return 'virtual table';
  return /^CREATE\s+VIEW\b/i.test(sql) ? 'view' : undefined;
}

export function readSchema(bytes: Buffer): Schema {
  const walker = new BtreeWalker(bytes);
  const encoding = TEXT_ENCODINGS[bytes.readUInt32BE(56)];
  if (!encoding) throw damaged('its text encoding is not valid');
  const schema = new Map<string, TableKind>();
  for (const record of schemaRecords(walker)) {
    const [type, name, , rootPage, sql] = decodeRow(record, encoding);
    if (typeof name !== 'string' || name.includes('\0') || typeof rootPage !== 'number') {
      throw damaged('a row of its schema lacks a name or a page');
    }
    const key = name.toLowerCase();
    const kind = kindOf(String(sql));
    const isOddStatistics = key.startsWith('sqlite_stat') && !STATISTICS_TABLE.test(String(sql));
    // A name with two definitions could be checked as a table here, and be a view to SQLite.
    const isAmbiguous = kind ? schema.has(key) : type !== 'index' && type !== 'trigger';
    if (isOddStatistics || isAmbiguous) throw damaged(`the definition of ${quote(name)} is not valid`);
    if (kind) schema.set(key, kind);
    if (rootPage !== 0 || kind === 'table') walker.walk(rootPage);
  }
  return schema;
}

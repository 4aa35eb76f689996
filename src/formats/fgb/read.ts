// Reads FlatGeobuf 3: a signature, a header, an optional spatial index, and the features. The header and each feature
// are a FlatBuffer behind its length. A feature is named by its index, which is GDAL's FID.
import { formatCount, Problem } from '../../base/problem.ts';
import type { Input } from '../input.ts';
import { chooseLayer, LayerFeatures, withFormat } from '../layers/features.ts';
import { systemOfRecord } from '../layers/system.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { geometryTypeOf, isPointType } from '../wkb/shape-builder.ts';
import { damaged, Table } from './flatbuffer.ts';
import { readGeometry } from './geometry.ts';
import { type Column, readColumns, readProperties } from './properties.ts';

interface Header {
  name: string;
  geometryCode: number;
  columns: Column[];
  /** It is 0 where the file was written as a stream, so that the count was not known. */
  featureCount: number;
  featuresStart: number;
}

const TITLE = 'FlatGeobuf file';
/** "fgb", the major version, "fgb" again, and the minor version. */
const SIGNATURE_BYTES = 8;
const VERSION = 3;
const LENGTH_BYTES = 4;
const INDEX_NODE_BYTES = 40;
const DEFAULT_INDEX_NODE_SIZE = 16;

// The places of the fields in the schema's tables.
const HEADER = { name: 0, geometryType: 2, columns: 7, featureCount: 8, indexNodeSize: 9, crs: 10 };
const CRS = { authority: 0, code: 1, wkt: 4, textCode: 5 };
const FEATURE = { geometry: 0, properties: 1, columns: 2 };

export function startsAsFgb(bytes: Buffer): boolean {
  // A version is far below any printable character, so no text begins like this.
  return bytes.toString('latin1', 0, 3) === 'fgb' && bytes[3] < 9;
}

/** The FlatBuffer whose length stands at `at`, and the offset after it. */
function tableAt(bytes: Buffer, at: number): [table: Table, end: number] {
  const start = at + LENGTH_BYTES;
  const end = start > bytes.length ? start : start + bytes.readUInt32LE(at);
  if (end > bytes.length) throw damaged(`the part at byte ${formatCount(at)} runs past the end`);
  return [Table.root(bytes.subarray(start, end)), end];
}

/** The index is a packed R-tree: a node for each feature, and levels of parents up to one root. */
function indexBytes(featureCount: number, nodeSize: number): number {
  if (featureCount === 0 || nodeSize === 0) return 0;
  let [nodes, level] = [featureCount, featureCount];
  do {
    level = Math.ceil(level / Math.max(2, nodeSize));
    nodes += level;
  } while (level > 1);
  return nodes * INDEX_NODE_BYTES;
}

function stateSystem(crs: Table, draft: SceneDraft): void {
  const number = (crs.uint(CRS.code, 4) ?? 0) | 0;
  const system = systemOfRecord({
    authority: crs.text(CRS.authority) || 'EPSG',
    code: number > 0 ? String(number) : crs.text(CRS.textCode),
    definition: crs.text(CRS.wkt),
  });
  if (system) draft.system.state(system, { pointer: '/header/crs' });
}

function readHeader(bytes: Buffer, draft: SceneDraft): Header {
  if (!startsAsFgb(bytes)) throw damaged('the signature is missing');
  if (bytes[3] !== VERSION) {
    throw new Problem('invalid-input', `the version is ${bytes[3]}, and only ${VERSION} is read. Export it again.`);
  }
  const [table, end] = tableAt(bytes, SIGNATURE_BYTES);
  const featureCount = table.uint(HEADER.featureCount, 8) ?? 0;
  const featuresStart = end + indexBytes(featureCount, table.uint(HEADER.indexNodeSize, 2) ?? DEFAULT_INDEX_NODE_SIZE);
  if (featuresStart > bytes.length) throw damaged(`the index at byte ${formatCount(end)} runs past the end`);
  const crs = table.table(HEADER.crs);
  if (crs) stateSystem(crs, draft);
  const columns = readColumns(table.tables(HEADER.columns));
  const geometryCode = table.uint(HEADER.geometryType, 1) ?? 0;
  return { name: table.text(HEADER.name), geometryCode, columns, featureCount, featuresStart };
}

export function readFlatGeobuf({ bytes }: Input, draft: SceneDraft): void {
  const { context } = draft;
  let place = { pointer: '/header' };
  const placed = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      throw withFormat(error, place, TITLE);
    }
  };
  const header = placed(() => readHeader(bytes, draft));
  const { geometryCode, featureCount } = header;
  const features = new LayerFeatures(draft);
  chooseLayer(draft, [header], () => !isPointType(geometryTypeOf(geometryCode)?.name ?? ''));
  placed(() => {
    for (let at = header.featuresStart, index = 0; at < bytes.length || index < featureCount; index++) {
      place = { pointer: `/features/${index}` };
      if (featureCount > 0 && (at === bytes.length || index === featureCount)) {
        const found = index < featureCount ? `only ${formatCount(index)} follow` : 'more bytes follow them';
        throw damaged(`the header counts ${formatCount(featureCount)} features and ${found}`);
      }
      const [feature, end] = tableAt(bytes, at);
      const ownColumns = readColumns(feature.tables(FEATURE.columns));
      const columns = ownColumns.length > 0 ? ownColumns : header.columns;
      const properties = readProperties(feature.vector(FEATURE.properties, 1), columns, context);
      const readShape = () => readGeometry(feature.table(FEATURE.geometry), geometryCode, context.limits);
      features.add({ place, properties }, readShape);
      at = end;
    }
  });
}

// Reads one layer of a Shapefile. A feature is named by the index of its record, which is GDAL's FID.
import { formatCount, Problem } from '../../base/problem.ts';
import type { ZipEntry } from '../archive/zip.ts';
import { systemOfName } from '../crs/systems.ts';
import type { Input } from '../input.ts';
import { chooseLayer, LayerFeatures, withFormat } from '../layers/features.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { type AttributeTable, readDbf } from './dbf.ts';
import { type Layer, layersOf } from './layers.ts';
import { checkIndex, damaged, readHeader, readIndex, recordAt, scanRecords } from './records.ts';
import { isPointType, readShape } from './shapes.ts';

const TITLE = 'Shapefile';

function pointerTo({ name }: ZipEntry): string {
  return name && `/${name}`;
}

/** Parses one file of the Shapefile, and names that file in any refusal. */
function parse<Result>(file: ZipEntry, parser: (bytes: Buffer) => Result): Result {
  try {
    return parser(file.read());
  } catch (error) {
    throw withFormat(error, { pointer: pointerTo(file) }, TITLE);
  }
}

/** The content of a .prj or a .cpg file. Notepad may have added a byte-order mark, or saved it as UTF-16. */
function textOf(file: ZipEntry | undefined): string {
  const bytes = file?.read() ?? Buffer.alloc(0);
  const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
  return text.replaceAll('\0', '').trim();
}

function hasLines({ shp }: Layer): boolean {
  return !isPointType(parse(shp, readHeader).shapeType);
}

function layerToRead(input: Input, draft: SceneDraft): Layer {
  const layers = layersOf(input, draft.context);
  if (layers.length === 0) throw new Problem('invalid-input', 'The zip archive has no .shp file. Leave input out.');
  // A .shp file that came as a body has no name that the option layer could give.
  const isUnnamed = layers.length === 1 && layers[0].name === '';
  return isUnnamed && hasLines(layers[0]) ? layers[0] : chooseLayer(draft, layers, hasLines);
}

function recordOffsets(layer: Layer): number[] {
  const shx = layer.sibling('.shx');
  if (!shx) return parse(layer.shp, scanRecords);
  const offsets = parse(shx, readIndex);
  parse(layer.shp, (bytes) => checkIndex(bytes, offsets));
  return offsets;
}

function attributesOf(layer: Layer, count: number, input: Input, draft: SceneDraft): AttributeTable | undefined {
  const dbf = layer.sibling('.dbf');
  if (!dbf) return undefined;
  const hints = { charset: input.charset, cpg: textOf(layer.sibling('.cpg')) };
  return parse(dbf, (bytes) => {
    const table = readDbf(bytes, hints, draft.context.warnings);
    if (table.count === count) return table;
    throw damaged(`the table has ${formatCount(table.count)} records for ${formatCount(count)} shapes`);
  });
}

export function readShapefile(input: Input, draft: SceneDraft): void {
  const layer = layerToRead(input, draft);
  const offsets = recordOffsets(layer);
  const attributes = attributesOf(layer, offsets.length, input, draft);
  const prj = layer.sibling('.prj');
  const definition = textOf(prj);
  if (prj && definition) parse(prj, () => draft.system.state(systemOfName(definition), { pointer: pointerTo(prj) }));
  const bytes = layer.shp.read();
  const features = new LayerFeatures(draft);
  for (const [index, offset] of offsets.entries()) {
    const place = { pointer: `${pointerTo(layer.shp)}/records/${index}` };
    const properties = attributes?.record(index);
    try {
      if (attributes && !properties) draft.skipEntry();
      else features.add({ place, properties }, () => readShape(recordAt(bytes, offset), draft.context.limits));
    } catch (error) {
      throw withFormat(error, place, TITLE);
    }
  }
}

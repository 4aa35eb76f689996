import { type ReferenceSystem, systemOfCode, systemOfName } from '../crs/systems.ts';

/** A reference system as a GeoPackage or a FlatGeobuf file records it. Any part may be empty. */
export interface SystemRecord {
  authority: string;
  code: string;
  definition: string;
}

/** An EPSG code says the most. Where there is none, or it is not known, the WKT definition is used. */
export function systemOfRecord({ authority, code, definition }: SystemRecord): ReferenceSystem | undefined {
  const isEpsg = authority.toUpperCase() === 'EPSG' && /^\d{1,9}$/.test(code);
  const byName = authority && code ? systemOfName(`${authority}:${code}`) : undefined;
  const byCode = isEpsg ? systemOfCode(Number(code)) : byName;
  if (!definition || (isEpsg && byCode?.ground?.kind !== 'unknown')) return byCode;
  const defined = systemOfName(definition);
  return defined.crs ? defined : (byCode ?? defined);
}

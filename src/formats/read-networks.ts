import { Problem } from '../base/problem.ts';
import { agreedCalculus, geometryForNetwork, missingCalculus } from './body.ts';
import { readCsvNetwork } from './csv/read-network.ts';
import { isGeoJson } from './geojson/read.ts';
import { type NamedNetwork, readGqr } from './gqr/read.ts';
import type { JsonLine } from './json/parse.ts';
import { readJsonNetwork } from './json/read-network.ts';
import { openSource } from './open.ts';
import type { ReadContext, Source } from './source.ts';
import { readSparqNetworks } from './sparq/read-networks.ts';

export type { NamedNetwork };

function refuseLines([first]: Iterable<JsonLine>): Problem {
  if (isGeoJson(first?.value)) return geometryForNetwork();
  return new Problem(
    'invalid-input',
    'This is a JSON document a line. Send one network, or several in a GQR or SparQ file.',
  );
}

/** Reads a network in any format. Only a GQR or SparQ file can hold several. */
export function readNetworks(source: Source, options: { calculus?: string }, context: ReadContext): NamedNetwork[] {
  const opened = openSource(source, context);
  if (opened.format === 'json') return [{ network: readJsonNetwork(opened.value, options.calculus, context) }];
  if (opened.format === 'ndjson') throw refuseLines(opened.documents);
  const calculus = agreedCalculus(undefined, options.calculus, context.catalog);
  switch (opened.format) {
    case 'csv':
      return [{ network: readCsvNetwork(opened.text, calculus, context) }];
    case 'sparq':
      return readSparqNetworks(opened.text, calculus, context).map((network) => ({ network }));
    case 'gqr':
      if (!calculus) throw missingCalculus(context.catalog);
      return readGqr(opened.text, calculus, context);
    default:
      throw geometryForNetwork();
  }
}

import { agreedCalculus, geometryForNetwork } from './body.ts';
import { detectFormat } from './detect.ts';
import type { NamedNetwork } from './format.ts';
import { Input } from './input.ts';
import { readJsonNetwork } from './json/read-network.ts';
import { formatNamed } from './registry.ts';
import type { ReadContext, Source } from './source.ts';

/** Reads a network in any format. Some formats, such as GQR and SparQ, can hold several. */
export function readNetworks(source: Source, options: { calculus?: string }, context: ReadContext): NamedNetwork[] {
  if ('value' in source) return [{ network: readJsonNetwork(source.value, options.calculus, context) }];
  const input = new Input(source, context);
  const format = formatNamed(source.format ?? detectFormat(input));
  const calculus = agreedCalculus(undefined, options.calculus, context.catalog);
  if (!format.readNetworks) throw geometryForNetwork();
  return format.readNetworks(input, calculus, context);
}

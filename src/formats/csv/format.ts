import type { Format } from '../format.ts';
import { readCsvOrHandOver } from './hand-over.ts';
import { readCsvNetwork } from './read-network.ts';
import { writeCsvNetwork, writeCsvTable } from './write.ts';

/** Tables with any usual delimiter. It has no sniffer, because it gets all text that no other format recognises. */
export const csv = {
  name: 'csv',
  title: 'CSV',
  mediaTypes: ['text/csv', 'text/tab-separated-values'],
  extensions: ['.csv', '.tsv'],
  readNetworks: ({ text }, calculus, context) => [{ network: readCsvNetwork(text, calculus, context) }],
  readGeometry: readCsvOrHandOver,
  writeNetwork: writeCsvNetwork,
  writeTable: writeCsvTable,
} as const satisfies Format;

// A stated system that the crs option or the coordinates contradict is an error. Programs rely on an answer for some
// systems, however, because Dipolar 0.1.0 could not classify those and let the option or the coordinates decide.
import type { ReferenceSystem } from './systems.ts';

/** The geographic systems for which a contradiction has always been refused. */
const BINDING_CODES = [
  4148, 4167, 4171, 4230, 4258, 4267, 4269, 4277, 4283, 4326, 4490, 4612, 4617, 4674, 4937, 4979, 6318, 6668, 7844,
];
const BINDING_NAMES = new Set(['lonlat', ...BINDING_CODES.map((code) => `EPSG:${code}`)]);

/** Whether a contradiction sets this system aside with a warning, rather than being refused. */
export function mayBeOverruled({ name, crs }: ReferenceSystem): boolean {
  return !BINDING_NAMES.has(name) && (crs === 'lonlat' || /^EPSG:4\d{3}$/.test(name));
}

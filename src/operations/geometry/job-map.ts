// The map that a job searches. It is the version that was current when the job was accepted.
import type { MapScene } from '../../matching/map-index.ts';
import type { Context } from '../operation.ts';
import { SearchableMap } from '../streets/searchable-map.ts';
import { fromFeatures, type MapFeature } from './map-features.ts';

export interface JobContext extends Context {
  /** The map that the queue has kept for this job. */
  jobMap?: SearchableMap;
}

/** A job that an older release accepted has a copy of its map in these members of its body. */
export type CopiedMap = Omit<MapScene, 'dipoles'> & { features: MapFeature[] };

export function mapOfJob(body: object, { jobMap }: JobContext): SearchableMap {
  if (jobMap) return jobMap;
  const { kind, crs, srs, features } = body as CopiedMap;
  return new SearchableMap({ kind, crs, srs, dipoles: fromFeatures(features) });
}

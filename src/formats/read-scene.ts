import { Problem, quote } from '../base/problem.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import type { Scene } from '../geometry/scene.ts';
import { agreedCalculus, networkForGeometry } from './body.ts';
import { readCsvScene } from './csv/read-scene.ts';
import { isGeoJson, readGeoJson, readGeoJsonLines } from './geojson/read.ts';
import { readJsonScene } from './json/read-scene.ts';
import { isObject } from './json/values.ts';
import { type Opened, openSource } from './open.ts';
import { SceneDraft, type SceneOptions } from './scene-draft.ts';
import type { ReadContext, Source } from './source.ts';
import { readSparqScene } from './sparq/read-scene.ts';
import { readG2o, readTum } from './trajectories/read.ts';
import { readWkt } from './wkt/read.ts';

const TEXT_READERS = { csv: readCsvScene, wkt: readWkt, g2o: readG2o, tum: readTum };

function readInto(draft: SceneDraft, opened: Opened, calculus: DipoleCalculus | undefined): void {
  if (opened.format === 'json') (isGeoJson(opened.value) ? readGeoJson : readJsonScene)(opened.value, draft);
  else if (opened.format === 'ndjson') readGeoJsonLines(opened.documents, draft);
  else if (opened.format === 'sparq') readSparqScene(opened.text, calculus, draft);
  else if (opened.format === 'gqr') throw networkForGeometry();
  else TEXT_READERS[opened.format](opened.text, draft);
}

/** An `idProperty` that names nothing is a typing error, and indexes in place of names would hide it. */
function checkIdProperty({ options: { idProperty }, idPropertyFound }: SceneDraft, { dipoles }: Scene): void {
  if (idProperty === undefined || idProperty === 'id' || idPropertyFound || dipoles.length === 0) return;
  const known = Object.keys(dipoles[0].properties ?? {}).slice(0, 30);
  const cure = known.length > 0 ? `The first has ${known.map(quote).join(', ')}.` : 'Leave idProperty out.';
  throw new Problem('invalid-input', `No object has the idProperty ${quote(idProperty)}. ${cure}`);
}

/** Reads geometry in any format. `calculus` is the one that the body or the option names, if either does. */
export function readScene(
  source: Source,
  options: SceneOptions,
  context: ReadContext,
): { scene: Scene; calculus: DipoleCalculus | undefined } {
  const opened = openSource(source, context);
  const member = opened.format === 'json' && isObject(opened.value) ? opened.value.calculus : undefined;
  const calculus = agreedCalculus(member, options.calculus, context.catalog);
  const draft = new SceneDraft(options, context);
  readInto(draft, opened, calculus);
  const scene = draft.build();
  checkIdProperty(draft, scene);
  return { scene, calculus };
}

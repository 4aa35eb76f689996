import { Problem, quote } from '../base/problem.ts';
import type { ListedCalculus } from '../calculi/listed-calculus.ts';
import type { Dipole, Scene } from '../geometry/scene.ts';
import { networkForGeometry } from './body.ts';
import { detectFormat } from './detect.ts';
import type { SceneOptions } from './draft/options.ts';
import { Input } from './input.ts';
import { readGeometryValue } from './json/read.ts';
import { formatNamed } from './registry.ts';
import { SceneDraft } from './scene-draft.ts';
import type { ReadContext, Source } from './source.ts';

/** How many of an object's properties an error message lists. */
const MAX_LISTED_PROPERTIES = 30;

/** Has the reader of the source's format fill the draft that `newDraft` makes. */
export function readDraft<Draft extends SceneDraft>(
  source: Source,
  context: ReadContext,
  newDraft: () => Draft,
): Draft {
  if ('value' in source) {
    const draft = newDraft();
    readGeometryValue(source.value, draft);
    return draft;
  }
  const input = new Input(source, context);
  const format = formatNamed(source.format ?? detectFormat(input));
  const draft = newDraft();
  if (!format.readGeometry) throw networkForGeometry();
  format.readGeometry(input, draft);
  return draft;
}

/** An `idProperty` that no object has is a typing error, and naming the objects by their indexes would hide it. */
export function checkIdProperty(
  { options: { idProperty }, idPropertyFound }: SceneDraft,
  first: Pick<Dipole, 'properties'> | undefined,
): void {
  if (idProperty === undefined || idProperty === 'id' || idPropertyFound || !first) return;
  const known = Object.keys(first.properties ?? {}).slice(0, MAX_LISTED_PROPERTIES);
  const cure = known.length > 0 ? `The first has ${known.map(quote).join(', ')}.` : 'Leave idProperty out.';
  throw new Problem('invalid-input', `No object has the idProperty ${quote(idProperty)}. ${cure}`);
}

/** Reads geometry in any format. `calculus` is the one that the body or the option names, if either does. */
export function readScene(
  source: Source,
  options: SceneOptions,
  context: ReadContext,
): { scene: Scene; calculus: ListedCalculus | undefined } {
  const draft = readDraft(source, context, () => new SceneDraft(options, context));
  const scene = draft.build();
  checkIdProperty(draft, scene.dipoles[0]);
  return { scene, calculus: draft.calculus };
}

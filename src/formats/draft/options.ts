import type { Crs } from '../../geometry/scene.ts';
import type { Frame } from '../poses/frames.ts';

/** The options for reading geometry. `operations/geometry/scene-options.ts` describes each. */
export interface SceneOptions {
  calculus?: string;
  crs?: Crs;
  idProperty?: string;
  names?: 'index';
  layer?: string;
  topic?: string;
  where?: readonly string[];
  columns?: string;
  frame?: Frame;
  /**
   * No request gives this. An operation sets it for a drawing or a track, whose small numbers are seldom degrees. The
   * geometry is then planar unless the option `crs`, the format or the input itself says otherwise.
   */
  planarByDefault?: boolean;
}

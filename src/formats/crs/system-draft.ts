// Settles the reference system of a scene from the option, from what the input states, and from its coordinates.
import { type Place, type Problem, problemAt, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { coordinateToJson, toDouble } from '../../geometry/exact/coordinate.ts';
import type { Crs, Dipole, Position, Scene } from '../../geometry/scene.ts';
import type { SceneOptions } from '../draft/options.ts';
import { mayBeOverruled } from './overruling.ts';
import type { ReferenceSystem } from './systems.ts';

/**
 * A pose is written as a short dipole, whose tip may lie just past the edge of the map. End points get this margin so
 * that such a reply can be read back.
 */
const POSE_TIP_MARGIN_DEGREES = 0.002;

function inLonlatRange([x, y]: Position, margin = 0): boolean {
  return Math.abs(toDouble(x)) <= 180 + margin && Math.abs(toDouble(y)) <= 90 + margin;
}

function inRangeIfSwapped({ start, end }: Dipole): boolean {
  return inLonlatRange([start[1], start[0]]) && inLonlatRange([end[1], end[0]]);
}

function outOfLonlatRange(position: Position, place: Place): Problem {
  const order = 'Longitude comes first, within ±180, then latitude, within ±90';
  const cure = `${order}; for latitude first, give frame=ned. For other units, use the crs planar.`;
  return problemAt(place, `(${position.map(coordinateToJson).join(', ')}) is out of range under lonlat. ${cure}`);
}

export class SystemDraft {
  /** Set where the input is presumed to be longitude and latitude, unless a coordinate is out of range for that. */
  lonlatIfInRange = false;
  /** Undefined until the option or the input tells. */
  crs?: Crs;
  private stated?: ReferenceSystem;

  constructor(
    private readonly options: SceneOptions,
    private readonly warnings: Warnings,
  ) {
    this.crs = options.crs;
  }

  /** Takes the system that the input states. It must agree with the option and with earlier ones. */
  state(system: ReferenceSystem, place: Place): void {
    if (this.stated && this.stated.name !== system.name) {
      const both = `${quote(system.name)} differs from ${quote(this.stated.name)} before it`;
      throw problemAt(place, `the reference system ${both}. Transform all geometry into one.`);
    }
    if (system.crs && this.options.crs && system.crs !== this.options.crs) {
      const both = `the input says ${system.crs} and the crs option says ${this.options.crs}`;
      if (!mayBeOverruled(system)) throw problemAt(place, `${both}. Drop one, or make them agree.`);
      if (!this.stated) this.overrule(system, both);
      return;
    }
    if (!this.stated) this.warnOfAxes(system);
    this.stated = system;
    this.crs = system.crs ?? this.crs;
    if (!system.crs) this.lonlatIfInRange = true;
  }

  /** Takes the crs that the names of columns suggest. It counts only if nothing else has set one. */
  suggest(crs: Crs | undefined): void {
    this.crs ??= crs;
  }

  /** Refuses a position that is out of range, if the crs is known to be lonlat. */
  checkRange(position: Position, place: Place): void {
    if (this.crs === 'lonlat' && !inLonlatRange(position)) throw outOfLonlatRange(position, place);
  }

  /** Call this with all the objects, after the last has been read. */
  settle(dipoles: readonly Dipole[]): Omit<Scene, 'kind' | 'dipoles'> {
    const margin = this.crs === 'lonlat' ? POSE_TIP_MARGIN_DEGREES : 0;
    const outlier = dipoles.find(({ start, end }) => !inLonlatRange(start) || !inLonlatRange(end, margin));
    if (outlier && this.crs === 'lonlat') this.settleOutOfRange(outlier);
    const { crs } = this;
    const system = this.systemOfResult();
    if (crs || this.options.planarByDefault) return { crs: crs ?? 'planar', crsGuessed: false, ...system };
    if (this.lonlatIfInRange && outlier && !this.options.frame && dipoles.every(inRangeIfSwapped)) {
      const found = 'The coordinates were taken as planar, as they fit longitude and latitude only when swapped';
      this.warnings.add('maybe-swapped-axes', `${found}. If latitude comes first, give frame=ned; if not, crs=planar.`);
    }
    return { crs: this.lonlatIfInRange && !outlier ? 'lonlat' : 'planar', crsGuessed: true, ...system };
  }

  private settleOutOfRange({ start, end, place }: Dipole): void {
    const { stated, options } = this;
    if (!stated || options.crs || !mayBeOverruled(stated)) {
      throw outOfLonlatRange(inLonlatRange(start) ? end : start, place as Place);
    }
    this.overrule(stated, 'the coordinates are out of the range of longitude and latitude, and were taken as planar');
    this.crs = undefined;
    this.lonlatIfInRange = true;
  }

  private overrule(system: ReferenceSystem, reason: string): void {
    this.warnings.add('ignored-srs', `The reference system ${quote(system.name)} was not used: ${reason}.`);
    this.stated = { name: system.name };
  }

  private warnOfAxes({ notHorizontal, mirrored }: ReferenceSystem): void {
    if (notHorizontal) {
      const taken = 'The first two coordinates were read as a plane, so the relations may not be those on the ground';
      const cure = 'Transform the geometry into a projected or geographic system.';
      this.warnings.add('not-horizontal', `${notHorizontal}. ${taken}. ${cure}`);
    }
    if (mirrored && this.options.frame !== 'screen') {
      const cure =
        'Give frame=screen to mirror it back, or transform it into a system whose axes point east and north.';
      this.warnings.add('mirrored-axes', `${mirrored}, so left and right are exchanged in the relations. ${cure}`);
    }
  }

  /** The frames of a screen and of a camera mirror or replace an axis, after which the stated system no longer fits. */
  private systemOfResult(): Pick<Scene, 'srs' | 'ground'> {
    const { stated, options } = this;
    if (!stated) return {};
    if (options.frame !== 'screen' && options.frame !== 'camera') return { srs: stated.srs, ground: stated.ground };
    const reason = `Under frame=${options.frame} the coordinates are no longer those of the input's reference system`;
    return { ground: stated.ground && { kind: 'unknown', reason, nominalUnit: stated.ground.nominalUnit } };
  }
}

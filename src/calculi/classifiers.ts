// The classifiers, which read the relation of two dipoles off a configuration (sections 3.3 to 3.5).
// The paper's are case distinctions on abstract dipoles. Ours compute on a geometric realization instead, whose
// coordinates are such small integers that doubles are exact.
import { needsTurn, type Turn } from './dipole-relations.ts';

/** Start and end as x1, y1, x2, y2, in small integers. */
export type SmallDipole = readonly [number, number, number, number];

/** The primitive classifier (section 3.3): the LR relation of a point to a dipole. */
function primitiveClassifier(dipole: SmallDipole, x: number, y: number): string {
  const dx = dipole[2] - dipole[0];
  const dy = dipole[3] - dipole[1];
  const side = dx * (y - dipole[1]) - dy * (x - dipole[0]);
  if (side !== 0) return side > 0 ? 'l' : 'r';
  const along = dx * (x - dipole[0]) + dy * (y - dipole[1]);
  if (along <= 0) return along < 0 ? 'b' : 's';
  const alongAtEnd = dx * dx + dy * dy;
  if (along >= alongAtEnd) return along > alongAtEnd ? 'f' : 'e';
  return 'i';
}

/** The basic classifier (section 3.4): the dra-f relation, from four primitive classifiers. */
function basicClassifier(a: SmallDipole, b: SmallDipole): string {
  return (
    primitiveClassifier(a, b[0], b[1]) +
    primitiveClassifier(a, b[2], b[3]) +
    primitiveClassifier(b, a[0], a[1]) +
    primitiveClassifier(b, a[2], a[3])
  );
}

function qualitativeAngle(a: SmallDipole, b: SmallDipole): Turn {
  const [ax, ay] = [a[2] - a[0], a[3] - a[1]];
  const [bx, by] = [b[2] - b[0], b[3] - b[1]];
  const cross = ax * by - ay * bx;
  if (cross !== 0) return cross > 0 ? '+' : '-';
  return ax * bx + ay * by > 0 ? 'P' : 'A';
}

/** The extended basic classifier (section 3.5): the name of the dra-fp relation. */
export function classify(a: SmallDipole, b: SmallDipole): string {
  const letters = basicClassifier(a, b);
  return needsTurn(letters) ? letters + qualitativeAngle(a, b) : letters;
}

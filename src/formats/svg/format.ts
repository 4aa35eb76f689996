import type { Format } from '../format.ts';
import { writeSvg } from './write.ts';

export const svg = {
  name: 'svg',
  title: 'SVG',
  mediaTypes: ['image/svg+xml'],
  extensions: [],
  writeDrawing: (drawing) => writeSvg({ ...drawing, objects: drawing.calculus.objects }),
} as const satisfies Format;

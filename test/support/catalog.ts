import { Catalog } from '../../src/calculus/catalog.ts';

export const catalog = Catalog.derive();

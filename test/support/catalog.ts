import { Catalog } from '../../src/calculi/catalog.ts';

export const catalog = new Catalog();

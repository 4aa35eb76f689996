// Reads the numbers that a table's layout names, row by row.
import { problemAt, quote } from '../../base/problem.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { TableNumbers } from '../text/numbers.ts';
import { metresPerUnit, saysRadians } from './names.ts';
import type { Row } from './rows.ts';
import type { Table } from './table.ts';
import { thirdAxisOf } from './vectors.ts';

/** Adds the object that a row's numbers describe. */
export interface ValueReader {
  add(values: number[], entry: Entry, row: Row): void;
  finish?(): void;
}

export class CellValues {
  private readonly numbers: TableNumbers;
  /** For each of the layout's columns, whether it is a longitude or a latitude whose name says radians. */
  private readonly inRadians: readonly boolean[];
  /** For each column of the table, what its numbers are multiplied by. Only a track is converted, as it must be in metres. */
  private readonly factors: readonly number[];
  /** The column of z, where the position is x and y and there is one. */
  readonly zColumn?: number;

  constructor(
    private readonly table: Table,
    private readonly draft: SceneDraft,
  ) {
    const { header, layout, delimiter } = table;
    this.numbers = new TableNumbers(draft.context.limits, delimiter === ';');
    const positions = layout.axes === 'lonlat' ? layout.columns.slice(0, layout.kind === 'segments' ? 4 : 2) : [];
    this.inRadians = layout.columns.map((column) => positions.includes(column) && saysRadians(header[column]));
    if (layout.axes === 'xy') this.zColumn = thirdAxisOf(header, layout.columns[0]).column;
    // A row of units does not join the name of z, so a z that states no unit has that of x.
    const unitOf = (column: number): number | undefined =>
      metresPerUnit(header[column]) ?? (column === this.zColumn ? unitOf(layout.columns[0]) : undefined);
    this.factors = header.map((_, column) => (draft.isOneTrack && unitOf(column)) || 1);
  }

  /** The values of the layout's columns, or undefined if all their cells are empty. */
  read({ cells, line }: Row): number[] | undefined {
    const { header, layout } = this.table;
    const { columns } = layout;
    for (const column of columns) {
      if (cells[column] !== '') continue;
      if (columns.every((other) => !cells[other])) return undefined;
      throw problemAt({ line }, `the cell ${quote(header[column])} is empty. Give a number.`);
    }
    const values: number[] = [];
    for (let at = 0; at < columns.length; at++) {
      const value = columns[at] < 0 ? 0 : this.numbers.read(cells[columns[at]], line) * this.factors[columns[at]];
      values.push(this.inRadians[at] ? (value / Math.PI) * 180 : value);
    }
    return values;
  }

  /** A z, a roll or a pitch. Only in a camera's frame do these count, so only there must they be numbers. */
  readSpatial({ cells, line }: Row, column: number): number {
    const cell = cells[column];
    return this.draft.options.frame === 'camera' ? this.numbers.read(cell, line) : Number(cell.replace(',', '.'));
  }

  readZ(row: Row): number {
    return this.zColumn === undefined ? 0 : this.readSpatial(row, this.zColumn) * this.factors[this.zColumn];
  }

  /** Call this after the last row. */
  finish(): void {
    this.numbers.finish();
  }
}

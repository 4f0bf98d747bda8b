/** A series, or one of its cells, and what to say of it. */
export interface Cell {
  series: string;
  period?: string;
  message: string;
}

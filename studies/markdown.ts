/** A table for the docs. The first `labels` columns are text; the rest are figures. */
export function table(
  columns: readonly string[],
  rows: readonly (readonly string[])[],
  labels = 1,
): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  return [
    line(columns),
    line(columns.map((_, j) => (j < labels ? "---" : "---:"))),
    ...rows.map(line),
  ].join("\n");
}

// The columns, and the rows of a header, that sort the series into groups.
//
//     country,continent,year,growth        date,AAPL,MSFT,XOM
//     Chile,Americas,1990,3.7              sector,Tech,Tech,Energy
import { range } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import type { Grouping } from "../../core/data/groupings";
import { kindOf } from "../formats/cells";
import { CODE_COLUMN, REMARK } from "../table/vocabulary";
import type { Keys } from "./keys";
import type { Assembled, Reading, Roles } from "./layout";

/** Each takes a pass over the rows. Text comes before whole numbers, which may be codes. */
const MOST_COLUMNS = 24;

/** What the option calls the groups that the descriptions give. */
const DESCRIBED = "description";

export async function groupingsOf(
  roles: Roles,
  panel: Assembled,
  reading: Reading,
): Promise<Grouping[]> {
  const own =
    roles.layout === "wide" ? inHeader(panel, reading) : await inColumns(roles, panel, reading);
  // "Prices: food" and "Prices - fuel" start alike. A column that already has these words needs no second name.
  const starts = panel.descriptions.map((text) => text.split(/:|\s[-–—]\s/)[0].trim());
  const described = grouping(DESCRIBED, panel.series, starts);
  const isSame = ({ name, members }: Grouping): boolean =>
    name.toLowerCase() === DESCRIBED || `${members}` === `${described.members}`;
  return [...own, ...(described.members.length && !own.some(isSame) ? [described] : [])];
}

/** A series with no label is in no group. */
function grouping(name: string, series: readonly string[], labels: readonly string[]): Grouping {
  return { name, members: series.flatMap((one, i) => (labels[i] ? [[one, labels[i]]] : [])) };
}

function inHeader({ series, columns }: Assembled, { grid }: Reading): Grouping[] {
  const { passedOver, described, nameRows, shift } = grid.head;
  if (shift || columns.length !== series.length) return [];
  const rows = [...nameRows, ...(described ? [described] : []), ...passedOver];
  return rows.flatMap(({ cells, line }) => {
    const labels = columns.map((j) => cells[j]?.trim() ?? "");
    const name = columns.includes(0) ? "" : cells[0].trim().replace(/:$/, "");
    const repeats = 2 * new Set(labels).size <= labels.length;
    if (!repeats || !labels.some((label) => kindOf(label) === "text")) return [];
    return grouping(name || `row ${line}`, series, labels);
  });
}

async function inColumns(roles: Roles, panel: Assembled, reading: Reading): Promise<Grouping[]> {
  const { grid } = reading;
  const { layout, id, time } = roles;
  const taken = new Set([...panel.columns, ...(time?.columns ?? roles.values)]);
  const isFree = (j: number): boolean =>
    !taken.has(j) && !grid.isCalled(j, REMARK) && !grid.isCalled(j, CODE_COLUMN);
  const words = grid.wordColumns.filter(isFree).sort((a, b) => a - b);
  const wholes = grid.columns.filter((j) => isFree(j) && grid.isWhole(j));
  const found: Grouping[] = [];
  for (const j of [...words, ...wholes].slice(0, MOST_COLUMNS)) {
    if (layout === "long") {
      if (id && `${id.columns}` !== `${j}`) found.push(await byUnit(j, id, panel.series, reading));
    } else if (panel.series.length === grid.rows) {
      const labels = range(grid.rows).map((row) => grid.textAt(row, j));
      found.push(grouping(grid.nameOf(j), panel.series, labels));
    }
  }
  return found;
}

/** A unit's group may stand in only some of its rows, but must be the same in all of those. */
async function byUnit(
  column: number,
  id: Keys,
  series: string[],
  { grid, log }: Reading,
): Promise<Grouping> {
  const name = grid.nameOf(column);
  const blank = grid.labels.get(column)?.indexOf("") ?? NaN;
  const firsts = new Int32Array(id.labels.length).fill(-1);
  const change = await grid.scan(2, (row) => {
    const [cell, unit] = [grid.at(row, column), id.codes[row]];
    if (cell === blank || Number.isNaN(cell)) return false;
    if (firsts[unit] < 0) firsts[unit] = row;
    return grid.at(firsts[unit], column) !== cell;
  });
  if (change >= 0) {
    const unit = id.codes[change];
    const at = (row: number): string =>
      `${quoted(grid.textAt(row, column))} on ${log.line(grid.lineOf(row))}`;
    const fault = `in ${log.name}, ${quoted(name)} changes within ${quoted(id.labels[unit])}, from ${at(firsts[unit])} to ${at(change)}. Give each series one group throughout, or use another column.`;
    return { name, members: [], fault };
  }
  const rows = new Map(id.labels.map((label, unit) => [label, firsts[unit]]));
  const labels = series.map((one) => {
    const row = rows.get(one) ?? -1;
    return row < 0 ? "" : grid.textAt(row, column);
  });
  return grouping(name, series, labels);
}

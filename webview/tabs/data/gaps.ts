// The map of missing cells: series down, periods across.
import { counted, grouped, percent } from "../../../src/core/base/words";
import type { Report } from "../../../src/core/report";
import type { Gaps } from "../../../src/engine/peek";
import type { Live } from "../../page";
import { type Child, h, note, section, svg, whenReady } from "../../parts/dom";

const stretch = ([first, last]: [string, string]): string =>
  first === last ? first : `${first} to ${last}`;

/** Every block with a gap, or only those that are mostly gaps, as one path of runs. */
function outline({ shares }: Gaps, least: number): string {
  const runs = shares.flatMap((row, r) => {
    const marks = row.map((share) => (share > least ? "x" : " ")).join("");
    return [...marks.matchAll(/x+/g)].map(
      ({ index, 0: { length } }) => `M${index} ${r}h${length}v1h-${length}z`,
    );
  });
  return runs.join("");
}

function map(gaps: Gaps, { data }: Report): Child[] {
  const { missing, shares, rows, columns } = gaps;
  if (missing === 0) return [note("The file has none.")];
  const share = percent(missing / (data.series.length * data.periodsRead));
  const total = `${counted(missing, "cell")} of the file, or ${share}. Its ${grouped(data.series.length)} series run down the map, in order.`;
  const reading = note(total);
  const picture = svg(
    "svg",
    {
      id: "gaps",
      role: "img",
      "aria-label": "Map of the missing cells",
      viewBox: `0 0 ${columns.length} ${rows.length}`,
      preserveAspectRatio: "none",
      height: Math.min(160, Math.max(rows.length, 8 * Math.min(rows.length, 15))),
    },
    svg("path", { d: outline(gaps, 0), class: "some" }),
    svg("path", { d: outline(gaps, 0.5) }),
  );
  picture.addEventListener("pointermove", ({ clientX, clientY }) => {
    const { left, top, width, height } = picture.getBoundingClientRect();
    const c = Math.floor(((clientX - left) / width) * columns.length);
    const r = Math.floor(((clientY - top) / height) * rows.length);
    if (shares[r]?.[c] === undefined) return;
    reading.textContent = `${stretch(rows[r])}, ${stretch(columns[c])}: ${percent(shares[r][c], 0)} missing.`;
  });
  picture.addEventListener("pointerleave", () => {
    reading.textContent = total;
  });
  const ends = [columns[0][0], columns[columns.length - 1][1]];
  return [picture, h("div", { class: "ends" }, ...ends.map((end) => h("span", {}, end))), reading];
}

export function gapsMap(live: Live, report: Report): HTMLElement {
  const drawn = whenReady(h("div"), live.peek({ kind: "gaps" }), (gaps) => map(gaps, report));
  return section("gaps", "Missing cells", drawn);
}

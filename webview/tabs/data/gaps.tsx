// The map of missing cells: series down, periods across.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { grouped, percent, plural } from "../../../src/core/base/words";
import type { Gaps } from "../../../src/engine/peek";
import { usePage } from "../../page";
import { Note, usePeek } from "../../parts/layout";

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

export function GapsMap(): VNode {
  const { data } = usePage().report;
  const gaps = usePeek({ kind: "gaps" });
  const [pointed, point] = useState("");
  if (gaps === undefined) return <div aria-busy />;
  if (typeof gaps === "string" || gaps.missing === 0)
    return <Note>{typeof gaps === "string" ? gaps : "The file has none."}</Note>;
  const { missing, shares, rows, columns } = gaps;
  const share = percent(missing / (data.series.length * data.periodsRead));
  const read = ({ clientX, clientY, currentTarget }: PointerEvent): void => {
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    const c = Math.floor(((clientX - left) / width) * columns.length);
    const r = Math.floor(((clientY - top) / height) * rows.length);
    if (shares[r]?.[c] !== undefined)
      point(`${stretch(rows[r])}, ${stretch(columns[c])}: ${percent(shares[r][c], 0)} missing.`);
  };
  return (
    <div>
      <svg
        id="gaps"
        role="img"
        aria-label="Map of the missing cells"
        viewBox={`0 0 ${columns.length} ${rows.length}`}
        preserveAspectRatio="none"
        height={Math.min(160, Math.max(rows.length, 8 * Math.min(rows.length, 15)))}
        onPointerMove={read}
        onPointerLeave={() => point("")}
      >
        <path d={outline(gaps, 0)} class="some" />
        <path d={outline(gaps, 0.5)} />
      </svg>
      <div class="ends">
        <span>{columns[0][0]}</span>
        <span>{columns[columns.length - 1][1]}</span>
      </div>
      <Note>
        {pointed ||
          `${plural(missing, "cell")} of the file, or ${share}. Its ${grouped(data.series.length)} series run down the map, in order.`}
      </Note>
    </div>
  );
}

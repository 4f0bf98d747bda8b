import { OptionError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { quoted } from "../../base/words";
import type { Resolved } from "../options/types";
import type { Timeline } from "../time";
import { endOf, inOrder, isReal, isYear, parseCounter, parseStamp, startOf } from "./label";

type Bounds = Pick<Resolved, "from" | "to" | "dateOrder">;

/** The periods from `from` to `to`, as [first, past the last]. "1990" covers all of that year. */
export function periodRange(
  labels: readonly string[],
  timeline: Timeline | null,
  options: Bounds,
): [number, number] {
  const cut = (side: "from" | "to"): number => {
    const text = options[side];
    if (text === null) return side === "from" ? 0 : labels.length;
    const exact = side === "from" ? labels.indexOf(text) : labels.lastIndexOf(text);
    if (exact >= 0) return side === "from" ? exact : exact + 1;
    const edge = timeline ? edgeOf(text, timeline, side, options) : NaN;
    if (!timeline || Number.isNaN(edge)) {
      const option = remedy(side, side === "from" ? "The first period" : "The last period");
      throw new OptionError(
        say`${option} ${quoted(text)} is not a period of this panel, which runs from ${quoted(labels[0])} to ${quoted(labels[labels.length - 1])}. Write it like these.`,
      );
    }
    return timeline.positions.filter((position) => position < edge).length;
  };
  return [cut("from"), cut("to")];
}

function edgeOf(
  text: string,
  { kind, positions }: Timeline,
  side: "from" | "to",
  options: Bounds,
): number {
  if (kind === "numbers") {
    const value = parseCounter(text);
    // A year among periods that are no years would keep all of them or none, without a word.
    const [first, last] = [positions[0], positions[positions.length - 1]];
    if (parseStamp(text) && !isYear(first) && (value < first || value > last)) return NaN;
    return side === "from" ? value : value + 1e-12 * Math.max(1, Math.abs(value));
  }
  const written = parseStamp(text);
  const orders = [options.dateOrder ?? "month-first", "month-first", "day-first"] as const;
  const stamp = written && orders.map((order) => inOrder(written, order)).find(isReal);
  if (!stamp || stamp.year < 100) return NaN;
  return side === "from" ? startOf(stamp) : endOf(stamp);
}

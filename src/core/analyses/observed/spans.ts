import { listed, plural } from "../../base/words";

/** Periods that follow one another. */
export interface Span {
  from: string;
  to: string;
  periods: number;
}

export function spans(labels: readonly string[], isIn: (t: number) => boolean): Span[] {
  const found: Span[] = [];
  labels.forEach((label, t) => {
    if (!isIn(t)) return;
    if (t === 0 || !isIn(t - 1)) found.push({ from: label, to: label, periods: 0 });
    const last = found[found.length - 1];
    last.to = label;
    last.periods++;
  });
  return found;
}

/** "3 periods (1990 to 1991 and 1995)". */
export function spansInWords(found: readonly Span[]): string {
  const count = found.reduce((total, { periods }) => total + periods, 0);
  const names = found.map(({ from, to, periods }) => (periods > 1 ? `${from} to ${to}` : from));
  return `${plural(count, "period")} (${listed(names, 6)})`;
}

// Stata counts its periods from the start of 1960. The display format says in what unit.
import { DAY_MS } from "../../../core/data/periods/label";
import { momentLabel, partLabel, STATA_EPOCH } from "../../../core/data/periods/serial";

type Labeller = (count: number) => string;

/** Every year has 52 weeks, and the first starts on 1 January. */
const week: Labeller = (count) => {
  const years = Math.floor(count / 52);
  return momentLabel(Date.UTC(1960 + years, 0, 1 + 7 * (count - 52 * years)));
};

const part =
  (perYear: 2 | 4 | 12): Labeller =>
  (count) =>
    partLabel(1960 * perYear + Math.floor(count), perYear);

const UNITS: Record<string, Labeller> = {
  c: (count) => momentLabel(STATA_EPOCH + count),
  d: (count) => momentLabel(STATA_EPOCH + Math.floor(count) * DAY_MS),
  w: week,
  m: part(12),
  q: part(4),
  h: part(2),
};

/** Undefined for years, which are their own numbers, and for what is no period. */
export function periodLabeller(format: string): Labeller | undefined {
  const match = /^%-?(?:t([cCdwmqh])|(d))/.exec(format);
  return match ? UNITS[(match[1] ?? match[2]).toLowerCase()] : undefined;
}

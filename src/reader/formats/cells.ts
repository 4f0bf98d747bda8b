export type Decimal = "." | ",";

const MISSING = new Set(
  ["", ".", "..", "...", "…", ":", "-", "--", "–", "—", "#n/a n/a"].concat(
    "na n/a n.a. n.a <na> nan -nan #n/a #na #nv nd n.d. null none missing".split(" "),
  ),
);

/** Eurostat's colon with its flags. */
const NO_DATA = /^: ?(?:[a-z]{0,4}@[a-z]{0,4}|[a-z]{1,4}|\([a-z]{1,4}\))$/;

export const isTruth = (cell: string): boolean => /^(?:true|false)$/i.test(cell);

/** After a space, B is the OECD's flag for a break, and small letters are Eurostat's. */
const SIZE = /(?<=\d)(?:\s?[KM]|[kBT]|MM|[mbtMBT]n)(?=\s?[)€$£]?$)/;
const POWERS: Record<string, number> = { k: 3, m: 6, b: 9, t: 12 };

/** What Datastream and Bloomberg write where a request found nothing. */
export const isFailedRequest = (cell: string): boolean =>
  /^(?:\$\$"?er"?:|#error$|#n\/a (?:invalid|field|requesting) )/i.test(cell);

/** Eurostat's and the OECD's flags, stars and footnote marks. "2 bn" may be a size, but "0 bn" is 0. */
const FLAG =
  /(?:\s?[a-z]{0,4}@[A-Z]{1,2}|(?<=^0(?:[.,]0+)?)\sbn|\s(?!bn$)[bcdefinprsuz]{1,4}|\s[EPR]|(?<=\d[.,]\d+)[epr]|\s?[*†]{1,3}|\s?\([a-z]{1,2}\)|\s?\([bcdefinprsuz]{3,4}\)|\s?\[\w{1,2}\])$/;
const CURRENCY =
  /^(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY)\s?|\s?(?:\p{Sc}|USD|EUR|GBP|CHF|JPY|kr)$/u;

const grammar = (point: string, group: string): RegExp =>
  new RegExp(
    `^(?:(?:\\d+|[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3})` +
      `(?:[${point}]\\d*)?|[${point}]\\d+)(?:[ed][-+]?\\d+)?$`,
    "i",
  );
const UNSIGNED: Record<Decimal, RegExp> = { ".": grammar(".", ","), ",": grammar(",", ".") };
const PLAIN: Record<Decimal, RegExp> = {
  ".": /^[-+]?\d{1,99}(?:\.\d*)?(?:e[-+]?\d\d?)?$/i,
  ",": /^[-+]?\d{1,99}(?:,\d*)?(?:e[-+]?\d\d?)?$/i,
};
/** Most cells of a header, which need none of the slower tests. */
const NAME = /^(?!USD|EUR|GBP|CHF|JPY)[A-Za-z_][\w &:.-]*$/;
/** Nor do most dates. */
const DATE = /^\d+[-/]\d/;
/** Nor does a number whose one mark cannot part thousands: if it is not plain, it has the other decimal mark. */
const UNGROUPED = /^-?\d{1,99}[.,](?:\d\d?|\d{4,})$/;
/** 3M is a maturity or a firm, unless it stands among numbers. */
const TERM = /^\d{1,3} ?[MBT]$/;
const LONGEST_NUMBER = 400;

/** Reads cells as numbers, and keeps count of what it had to interpret. */
export class CellReader {
  readonly markersSeen = new Set<string>();
  flags = 0;
  percents = 0;
  sizes = 0;
  truths = 0;
  private readonly markers: Set<string>;

  constructor(
    readonly decimal: Decimal,
    markers: readonly string[] = [],
  ) {
    this.markers = new Set(markers.map((marker) => marker.trim().toLowerCase()));
  }

  /** The number in a trimmed cell: NaN if it is missing, undefined if it holds anything else. */
  read(cell: string): number | undefined {
    if (cell === "") return NaN;
    if (PLAIN[this.decimal].test(cell))
      return Number(this.decimal === "," ? cell.replace(",", ".") : cell);
    if (cell.length > LONGEST_NUMBER) return undefined;
    const lower = cell.toLowerCase();
    const isMarker = MISSING.has(lower) || this.markers.has(lower);
    if (isMarker || NO_DATA.test(lower) || isFailedRequest(cell)) {
      if (this.markersSeen.size < 20) this.markersSeen.add(cell);
      return NaN;
    }
    if (isTruth(cell)) {
      this.truths++;
      return +(lower === "true");
    }
    if (NAME.test(cell) || UNGROUPED.test(cell)) return undefined;
    // NFKC makes full-width digits plain, but would also turn a footnote's superscript into a digit.
    const text = cell
      .replace(/[^²³¹⁰-₉½¼¾]+/g, (part) => part.normalize("NFKC"))
      .replace(/[−–‐]/g, "-");
    if (!/\d/.test(text)) return undefined;
    const unflagged = text.replace(/^="(.*)"$/, "$1").replace(FLAG, "");
    const power = POWERS[SIZE.exec(unflagged)?.[0].trim()[0].toLowerCase() ?? ""];
    const value = this.readDressed(unflagged.replace(SIZE, power ? `e${power}` : "").trim());
    if (value === undefined) return undefined;
    if (power) this.sizes++;
    if (FLAG.test(text)) this.flags++;
    if (text.includes("%")) this.percents++;
    return value;
  }

  /** Takes off one sign, one percent sign and one currency sign, in whichever order they stand. */
  private readDressed(dressed: string): number | undefined {
    // The dash in 12,- stands for no cents.
    let text = dressed.replace(/(?<=\d[.,])-+(?=\D*$)/, "");
    let sign = 0;
    for (let layer = 0; layer < 2; layer++) {
      const signed = sign ? null : /^(?:\((.+)\)|-(.+)|(.+)-|(\+.+))$/.exec(text);
      if (signed) {
        sign = signed[4] ? 1 : -1;
        text = (signed[1] ?? signed[2] ?? signed[3] ?? signed[4].slice(1)).trim();
      }
      text = text.replace(/^%|\s?%$/, "").replace(CURRENCY, "");
    }
    if (!UNSIGNED[this.decimal].test(text)) return undefined;
    const digits = text.replace(this.decimal === "." ? /[, '’]/g : /[. '’]/g, "");
    const value = (sign || 1) * Number(digits.replace(",", ".").replace(/d/i, "e"));
    return Number.isFinite(value) ? value : undefined;
  }
}

const EITHER = [new CellReader("."), new CellReader(",")];

/** A cell under each decimal mark: [point, comma]. */
export function readings(cell: string): (number | undefined)[] {
  return EITHER.map((reader) => reader.read(cell));
}

/** What a spreadsheet leaves where a formula fails, in its larger languages. */
export const isErrorCell = (cell: string): boolean =>
  cell[0] === "#" ? /^#[¡¿]?\p{Lu}[\p{Lu}/0_]*[!?]$/u.test(cell) : /^Err:\d{3}$/.test(cell);

export const isInfinite = (cell: string): boolean =>
  /^[-+]?(?:inf(?:inity)?|∞|1\.#INF)$/i.test(cell);

export type Kind = "number" | "missing" | "text";

/** What a cell is, before the decimal mark is known. */
export function kindOf(cell: string): Kind {
  if (PLAIN["."].test(cell)) return "number";
  if (DATE.test(cell)) return "text";
  if (isTruth(cell)) return "number";
  if (TERM.test(cell)) return "text";
  if (NAME.test(cell)) return MISSING.has(cell.toLowerCase()) ? "missing" : "text";
  const value = EITHER[0].read(cell) ?? EITHER[1].read(cell);
  // A failed formula stands where a number would, so it says nothing of the table's shape.
  if (value === undefined) return isErrorCell(cell) ? "missing" : "text";
  return Number.isNaN(value) ? "missing" : "number";
}

/** The fewest digits that give a 4-byte float: 1990.1, and not 1990.0999755859375. */
export function floatText(value: number): string {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
}

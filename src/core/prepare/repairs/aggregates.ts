// A publisher's own aggregates among countries: the regions and groups of the World Bank, Eurostat, the OECD and the IMF.
import { range } from "../../base/numbers";

const NAMES = new RegExp(
  `^(?:${[
    "world",
    "arab world",
    "euro ?(?:area|zone).*",
    "european union.*",
    "oecd(?: members| total| - .*| europe)?",
    "g-?(?:7|20)",
    "(?:north|south|latin) america(?: .*)?",
    "(?:south|east|central) asia(?: .*)?",
    "(?:europe (?:&|and) central asia|middle east|sub-saharan africa|central europe and the baltics).*",
    "africa (?:eastern and southern|western and central)",
    "africa|asia|europe|oceania",
    "(?:high|low|(?:lower|upper|low (?:&|and))?[ -]?middle)[ -]income(?: countries)?",
    "(?:ibrd|ida) .*",
    ".*(?:small states|demographic dividend)",
    "(?:heavily indebted poor|least developed) countries.*",
    "fragile and conflict affected situations",
    "(?:major |other )?advanced economies.*",
    "emerging (?:market )?and developing .*",
  ].join("|")})$`,
  "i",
);

const EUROSTAT = /^(?:EA|EU|EEA)(?:\d\d?(?:_\d{4})?)?$/;

const WORLD_BANK = new Set(
  (
    "AFE AFW ARB CEB CSS EAP EAR EAS ECA ECS EMU EUU FCS HIC HPC IBD IBT IDA IDB IDX LAC LCN LDC LIC LMC " +
    "LMY LTE MEA MIC MNA NAC OED OSS PRE PSS PST SAS SSA SSF SST TEA TEC TLA TMN TSA TSS UMC WLD"
  ).split(" "),
);

/** Tickers have three letters too, so some of these must stand beside the World Bank's codes. */
const LARGE = new Set("USA CHN JPN DEU IND GBR FRA ITA BRA CAN MEX ZAF NGA IDN ESP".split(" "));

/** The system's own list of countries, by their codes of two letters and their English names. */
function countries(): Set<string> {
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const letters = range(26, 65).map((code) => String.fromCharCode(code));
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  return new Set(codes.flatMap((code) => (names.of(code) ? [code, `${names.of(code)}`] : [])));
}

/** A name may hold several ids, as in "M,MCBY,EA". */
const partsOf = (name: string): string[] => [name, ...name.split(/\s*[,/|:]\s*/)];

/** The indices of the aggregates, in a panel whose other series are mostly countries. */
export function publishersAggregates(names: readonly string[]): number[] {
  const parts = names.map(partsOf);
  const isGroup = (part: string): boolean =>
    NAMES.test(part) || EUROSTAT.test(part) || WORLD_BANK.has(part);
  // A part that every name has is no country or group.
  const isOwn = (part: string): boolean => !parts.every((own) => own.includes(part));
  const found = range(names.length).filter((i) => parts[i].filter(isGroup).some(isOwn));
  if (found.length === 0 || 2 * found.length > names.length) return [];
  const others = parts.filter((_, i) => !found.includes(i));
  const having = (test: (part: string) => boolean): number =>
    others.filter((own) => own.some((part) => test(part) && isOwn(part))).length;
  const isCoded =
    having((part) => /^[A-Z]{3}$/.test(part)) === others.length &&
    having((part) => LARGE.has(part)) >= 3;
  if (isCoded) return found;
  // The list takes 20 ms to make, which a file of tickers is spared.
  if (2 * having((part) => /^[A-Z]{2}$|\p{Ll}/u.test(part)) <= others.length) return [];
  const known = countries();
  return 2 * having((part) => known.has(part)) > others.length ? found : [];
}

// What columns and rows are commonly called.
const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(" ", "|")})$`, "i");

export const YEAR = anyOf(
  "year yr yyyy fyear fyearq fiscal.?year jahr ann[ée]e a[ñn]o anno jaar år rok год",
);
export const MONTH = anyOf("month mon mo mm mth monat mois m[eê]s mese maand måned månad месяц");
export const QUARTER = anyOf("quarter qtr fqtr q quartal trimestre kvartal kwartaa?[lł] квартал");
export const DAY = anyOf("day dd tag jour d[ií]a giorno");
const PERIOD = anyOf(
  "t time times period periods p[ée]riode periodo datum fecha dt week wave ym yq yyyy.?qq? yyyymm yyyymmdd year.?(q|qtr|quarter|mon|month) " +
    "timestamp datetime epoch time.?period time.?id .*[-_.\\s]date date[-_.\\s].* (sas|data|cal|obs|[mq])?dates? caldt time.?period:.*",
);
export const ROW_NUMBER = anyOf(
  " unnamed:.0 index idx row rows row.?(id|no|num|number|names?) obs no\\.? nr # \\.\\.\\.1",
);
export const ID = anyOf(
  "i id .*[-_.\\s](id|code) series unit entity firm company country state region ticker symbol " +
    "permno permco gvkey cusip isin code name variable item asset stock",
);
/** A date that says when a value was published or fetched, and not what period it is for. */
export const RELEASE =
  /real.?time|releas|vintage|publi|^pub[\W_]|revis|updat|modif|download|retriev|announc|filing|filed|^rdq$/i;
export const DESCRIPTION = /descri|title|label|name|beschreibung|libell/i;
export const NOT_DESCRIPTION =
  /^(?:units?|sources?|notes?|currency|freq\w*)\b|\b(?:id|code)\b|identifier/i;
export const UNIX = /unix|epoch|time.?stamp|^ts$/i;
/** SDMX's column of values. */
export const OBSERVATION = /^obs.?value(?::.*)?$/i;
/** A column whose labels say what was measured, or how, and not of whom. */
export const MEASURE =
  /(?:^|[\s_.])(?:indicators?|subject|variables?|measures?|metric|concept|field|na_item|s_adj|indfmt|datafmt|consol|popsrc|format)(?:$|[\s_.:])/i;
/** A column that remarks on single cells. */
export const REMARK = /flags?$|obs.?(?:status|conf)|conf.?status|notes?$|comments?$|last.?update/i;
export const CODES = /^(?:transf|t.?codes?\b|codes?\b)/i;
export const CODE_COLUMN = anyOf("t.?code transform(ation)?(.code)?");
export const TOTAL = anyOf("(grand.|sub)?totals? sum summe gesamt average mean");
/** "Max 1993" may be a slip for March or May. */
export const SUMMARY =
  /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|avg|mean|median|std|min|max(?![ -]\d)|count|weights?)\b/i;

export const TIME = new RegExp(
  [PERIOD, YEAR, MONTH, QUARTER, DAY].map(({ source }) => source).join("|"),
  "i",
);

// What stands beside a period and is no part of it: 2023M10 p, 2020*, 2020 (est.), 2023.12 p), 2020 1/.

const SIGN = String.raw`[*†‡#¹²³⁰-⁾ʰ-ʸᵃ-ᵛ]+|\^\w`;
const STATUS = "(?:prov|prel|est|rev|proj|forec|vorl)";
const BRACKETED = String.raw`[(\[](?:[\w.À-ӿ一-힣]{1,12}|${STATUS}[a-zà-ÿ ]+|notes? [\d, ]+|\d\w\w [a-z]e)[)\]]`;
const LETTERS = String.raw`(?<=\s|\d{4}|\d[-/.:qmk]\d\d?|\dq\d|fy\d\d)[a-fprsuv]{1,2}[.)]?`;
const WORD = String.raw`(?<=\s)(?:\w[)/]|${STATUS}[a-zà-ÿ]*\.?)|(?<=^\d{4})\d\)`;
const MARKS = new RegExp(
  String.raw`^(?:[*†]+|\([a-z]\))\s*|(?:,?\s*(?:${SIGN}|${BRACKETED}|${LETTERS}|${WORD})){1,2}$`,
  "gi",
);

/** Most labels, which are spared the slower pattern. */
const UNMARKED = /^(?:\w[^^]*)?\d$/;

/** No period has a longer label, and the patterns take time on long text. */
export const LONGEST_LABEL = 64;

export const withoutMarks = (label: string): string =>
  label.length > LONGEST_LABEL || UNMARKED.test(label) ? label : label.trim().replace(MARKS, "");

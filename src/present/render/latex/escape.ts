// Any text as LaTeX that prints it.

/** Pairs of a character and a command's name, as one record. */
function commands(pairs: string, write: (name: string) => string): Record<string, string> {
  return Object.fromEntries(pairs.split(" ").map((pair) => [pair[0], write(pair.slice(1))]));
}

/** LaTeX's default encoding lacks some letters, and this borrows them without a package. */
const inT1 = (code: string): string => `{\\fontencoding{T1}\\selectfont${code}}`;

/** Where a long word may break. */
export const BREAK = "\u200b";

const SYMBOLS: Record<string, string> = {
  ...commands("&& %% $$ ## __ {{ }}", (name) => `\\${name}`),
  ...commands("[[ ]] **", (name) => `{${name}}`),
  ...commands(
    "\\backslash ~asciitilde ^asciicircum <less >greater |bar `asciigrave €euro ¥yen ¢cent °degree " +
      "µmu §section ©copyright ®registered ™trademark ‰perthousand ·periodcentered •bullet †dagger " +
      "¿questiondown ¡exclamdown ½onehalf ¼onequarter ¾threequarters ºordmasculine ªordfeminine",
    (name) => `\\text${name}{}`,
  ),
  ...commands("…dots £pounds ßss øo ØO æae ÆAE œoe ŒOE łl ŁL ıi", (name) => `\\${name}{}`),
  ...commands("đdj ĐDJ ðdh ÐDH þth ÞTH ŋng ŊNG «guillemotleft »guillemotright", (name) =>
    inT1(`\\${name}`),
  ),
  // Their caron is written as an apostrophe.
  ...commands("ďd ťt ľl ĽL", (letter) => inT1(`\\v{${letter}}`)),
  ...commands("≥geq ≤leq ×times ±pm ≈approx →to √surd", (name) => `$\\${name}$`),
  ...commands("²^2 ³^3 ¹^1 −-", (code) => `$${code}$`),
  '"': "''",
  "“": "``",
  "”": "''",
  "‘": "`",
  "’": "'",
  "–": "--",
  "—": "---",
  [BREAK]: "\\allowbreak{}",
};

/** A Greek letter by itself is a symbol; in a word it is Greek. */
const GREEK = commands(
  "αalpha βbeta γgamma δdelta εvarepsilon θtheta κkappa λlambda μmu πpi ρrho σsigma τtau φphi χchi ΔDelta ΣSigma",
  (name) => `$\\${name}$`,
);

/** By a combining mark's distance from U+0300. */
const ABOVE: Record<number, string> = {
  0: "`",
  1: "'",
  2: "^",
  3: "~",
  4: "=",
  6: "u",
  7: ".",
  8: '"',
  10: "r",
  11: "H",
  12: "v",
};
const BELOW: Record<number, string> = { 35: "d", 38: "textcommabelow", 39: "c", 40: "k", 49: "b" };

/** A Latin letter with a mark above, one below, or both. Null for any other character. */
function accented(character: string): string | null {
  const [base, ...marks] = character.normalize("NFD");
  const codes = marks.map((mark) => mark.charCodeAt(0) - 0x300);
  const [above, below] = [ABOVE, BELOW].map((names) => codes.map((c) => names[c]).find(Boolean));
  if (!/[a-z]/i.test(base) || [above, below].filter(Boolean).length !== marks.length) return null;
  let code = above ? `\\${above}{${/[ij]/.test(base) ? `\\${base}` : base}}` : base;
  if (below) code = `\\${below}{${code}}`;
  return below === "k" ? inT1(code) : code;
}

/** Latin letters become ASCII that any engine sets. Other scripts stay as they are: see `engineNeeded`. */
export function escapeLatex(text: string): string {
  const characters = Array.from(
    text
      .normalize("NFC")
      .replace(/[\p{Cc}\s]+/gu, " ")
      .replace(/(?<=^|[ (])"(?=\S)/g, "“"),
  );
  const isGreek = (i: number): boolean => /\p{Script=Greek}/u.test(characters[i] ?? "");
  return characters
    .map((character, i) => {
      if (character in SYMBOLS) return SYMBOLS[character];
      // Two hyphens would fuse into a dash.
      if (character === "-" && characters[i + 1] === "-") return "-{}";
      if (character in GREEK && !isGreek(i - 1) && !isGreek(i + 1)) return GREEK[character];
      return character <= "~" ? character : (accented(character) ?? character);
    })
    .join("");
}

/** What a LaTeX text needs for its characters beyond ASCII; null if it has none. */
export function engineNeeded(latex: string): string | null {
  const others = [...new Set(latex.replace(/^%.*/gm, "").match(/[^\0-~]/gu))];
  if (others.length === 0) return null;
  const examples = `${others.slice(0, 8).join(" ")}${others.length > 8 ? " ..." : ""}`;
  return `Needs XeLaTeX or LuaLaTeX, not pdfLaTeX, with \\usepackage{fontspec} and a font that has ${examples}`;
}

/** The body under comments that say what it needs. */
export function withNeeds(packageName: string, body: string): string {
  const needs = [`Needs \\usepackage{${packageName}}.`, engineNeeded(body) ?? []].flat();
  return `${needs.map((need) => `% ${need}\n`).join("")}${body}\n`;
}

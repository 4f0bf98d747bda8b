// Which legacy code page some words are in. Text here is one character a byte.

const bytesOf = (text: string): Uint8Array =>
  Uint8Array.from(text, (letter) => letter.charCodeAt(0));

/** Node 20 takes windows-1252 for Latin-1 unless it decodes as a stream. */
export function decodeAs(encoding: string, text: string | Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  const bytes = typeof text === "string" ? bytesOf(text) : text;
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export const isUtf8 = (text: string): boolean => !decodeAs("utf-8", text).includes("\ufffd");

interface Language {
  /** The likelier first. */
  pages: string[];
  /** Its letters beyond ASCII. */
  letters: string;
  /** What it often has, and whose bytes would be unlikely in any Western word. */
  telltale: RegExp;
}

const CENTRAL = ["windows-1250", "iso-8859-2"];

/** chardet needs paragraphs to be sure of these, and a table has only a few names. */
const LANGUAGES: Language[] = [
  // Turkish: "Muğla" would be "Muðla".
  { pages: ["windows-1254"], letters: "âçğıİîöşûü", telltale: /[ğıİş]/ },
  // Czech and Slovak: "Třebíč" would be "Tøebíè".
  {
    pages: CENTRAL,
    letters: "áäčďéěíĺľňóôŕřšťúůýž",
    telltale: /[šžťľý]|[čř][aeiouáéí]|(?:^|\s)[čř]|[ěů]\p{L}|[áéí]č|[mnvbpdt]ě|[ez]ň/u,
  },
  // Hungarian: "Győr" would be "Gyõr". Portuguese has "ões", and French "août" and "sûr".
  { pages: CENTRAL, letters: "áéíóöőúüű", telltale: /ő(?!es)|(?<![osmr])ű/ },
  // Polish: "Łódź" would be "£ódŸ".
  { pages: CENTRAL, letters: "ąćęłńóśźż", telltale: /[łąźż]\p{L}|\p{L}{2}[łąź]|(?:^|\s)ś|ńsk/u },
  // Croatian and Slovene: "Varaždin", "Poreč".
  { pages: CENTRAL, letters: "čćđšž", telltale: /[šžđ]|č[aeiou]|ić/ },
  // Romanian: "Iaşi" would be "Iaºi".
  { pages: CENTRAL, letters: "ăâîşţ", telltale: /ţ|ş\p{L}|\p{L}{2}ş|ă(?![eo])/u },
];

/** A stray foreign name or sign does not change the language. */
const LEAST_FIT = 0.9;

/** The code page in which the words are all of one of those languages. */
function byAlphabet(text: string): string | undefined {
  const fits = LANGUAGES.flatMap(({ pages, letters, telltale }) =>
    pages.map((page) => {
      const words = decodeAs(page, text).replace(/[^İ]+/g, (run) => run.toLowerCase());
      const marks = words.match(/[^ -~\s€%°–—‘’“”„…]/gu) ?? [];
      const share = marks.filter((mark) => letters.includes(mark)).length / marks.length;
      return { page, share: telltale.test(words) ? share : 0 };
    }),
  );
  return fits.filter(({ share }) => share >= LEAST_FIT).sort((a, b) => b.share - a.share)[0]?.page;
}

export async function codePageOf(text: string): Promise<string> {
  const alphabetic = byAlphabet(text);
  if (alphabetic) return alphabetic;
  // Western text has its accents alone among plain letters. Other scripts come in runs.
  const high = text.replace(/[^\x80-\xff]/g, "").length;
  const inRuns = (text.match(/[\x80-\xff]{3,}/g) ?? []).join("").length;
  const isWestern = 2 * inRuns < high;
  const { analyse } = await import("chardet");
  const usable = analyse(bytesOf(text)).find(({ name, confidence }) =>
    isWestern
      ? confidence >= 50 && /125[04]|8859-[29]$|Shift_JIS|Big5|GB18030|EUC-KR/.test(name)
      : /125[1356]|KOI8|8859-[5-8]|Shift_JIS|Big5|EUC|GB18030/.test(name),
  );
  // chardet gives the ISO name to any text without the bytes that only Windows' page has.
  return new TextDecoder(usable?.name.replace("ISO-8859-2", CENTRAL[0]) ?? "windows-1252").encoding;
}

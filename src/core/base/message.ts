// Messages whose remedies are data. The command line words a remedy as a flag; the editor words it
// plainly, and puts a button or a field beside it.

/** An option that a message points to. */
export interface Remedy {
  /** Its key, such as dateOrder. */
  option: string;
  /** As it would be typed. Without one, the user must choose. */
  value?: string;
  /** What the editor says in place of the flag. */
  words: string;
}

export interface Message {
  parts: (string | Remedy)[];
}

export type Wording = string | Message;

export function remedy(option: string, words: string, value?: string): Message {
  return { parts: [{ option, words, ...(value !== undefined && { value }) }] };
}

const partsOf = (wording: Wording | number): Message["parts"] =>
  typeof wording === "object" ? wording.parts : [String(wording)];

/** A template whose holes may hold remedies, or other messages. */
export function say(texts: TemplateStringsArray, ...holes: (Wording | number)[]): Message {
  return { parts: texts.flatMap((text, i) => [text, ...partsOf(holes[i] ?? "")]) };
}

export function joined(wordings: readonly Wording[], separator = ""): Message {
  return { parts: wordings.flatMap((one, i) => [i ? separator : "", ...partsOf(one)]) };
}

/** abcMinPoints as --abc-min-points. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function asFlag({ option, value }: Remedy): string {
  if (value === undefined) return flagOf(option);
  // Markers are mostly negative numbers, which would pass for a flag after a space.
  // Others, such as #DIV/0!, have characters that a shell would act on.
  const isBare = /^[\w.,+-]*$/.test(value);
  if (option === "na")
    return `${flagOf(option)}=${isBare ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
  return `${flagOf(option)} ${value === "," ? '","' : value}`;
}

const worded = (wording: Wording, word: (remedy: Remedy) => string): string =>
  partsOf(wording)
    .map((part) => (typeof part === "string" ? part : word(part)))
    .join("");

/** For the command line, the JSON and the library's errors. */
export const withFlags = (wording: Wording): string => worded(wording, asFlag);

/** For the editor. */
export const inWords = (wording: Wording): string => worded(wording, ({ words }) => words);

export const remediesOf = (wording: Wording): Remedy[] =>
  partsOf(wording).filter((part) => typeof part !== "string");

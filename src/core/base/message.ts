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

/** What only the command line says, since the editor has a button in its place. */
interface ForCommandLine {
  onCommandLine: Wording;
}

export interface Message {
  parts: (string | Remedy | ForCommandLine)[];
}

export type Wording = string | Message;

export function remedy(option: string, words: string, value?: string): Message {
  return { parts: [{ option, words, ...(value !== undefined && { value }) }] };
}

export const onCommandLine = (wording: Wording): Message => ({
  parts: [{ onCommandLine: wording }],
});

/** The items of a list as one value to type. As in a CSV, quotes protect an item's own commas. */
export const asList = (items: readonly string[]): string =>
  items.map((item) => (/[,"]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join();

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

/** So that it can be pasted. Double quotes suit every shell, unless it would act on what is inside. */
function forShell(value: string): string {
  if (/^[\w./:+=,-]+$/.test(value) && value !== ",") return value;
  return /["$`\\!]/.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : `"${value}"`;
}

function asFlag({ option, value }: Remedy): string {
  if (value === undefined) return flagOf(option);
  // Markers are mostly negative numbers, which would pass for a flag after a space.
  const joint = option === "na" || value.startsWith("-") ? "=" : " ";
  return flagOf(option) + joint + forShell(value);
}

const isRemedy = (part: Message["parts"][number]): part is Remedy =>
  typeof part === "object" && "option" in part;

const naming = (wording: Wording, write: (remedy: Remedy) => string): string =>
  partsOf(wording)
    .map((part) =>
      typeof part === "string"
        ? part
        : isRemedy(part)
          ? write(part)
          : naming(part.onCommandLine, write),
    )
    .join("");

/** For the command line and the JSON. */
export const withFlags = (wording: Wording): string => naming(wording, asFlag);

/** For the library's errors: `dateOrder: "day-first"`. */
export const withKeys = (
  wording: Wording,
  write: (option: string, value: string) => string,
): string =>
  naming(
    wording,
    ({ option, value }) => `\`${option}${value === undefined ? "" : `: ${write(option, value)}`}\``,
  );

/** For the editor. */
export const inWords = (wording: Wording): string =>
  partsOf(wording)
    .map((part) => (typeof part === "string" ? part : isRemedy(part) ? part.words : ""))
    .join("");

export const remediesOf = (wording: Wording): Remedy[] => partsOf(wording).filter(isRemedy);

/** The same message, pointing to `other` wherever it pointed to that option. */
export const redirected = (wording: Wording, option: string, other: Message): Message => ({
  parts: partsOf(wording).flatMap((part) =>
    isRemedy(part) && part.option === option ? other.parts : part,
  ),
});

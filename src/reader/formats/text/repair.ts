// An editor that opens a legacy file as UTF-8 shows each accented letter as U+FFFD. The saved file
// still has the letters, so its edited text can have them back.
import { decodeAs } from "./code-page";

const LOST = "\ufffd";
const FIELD = /[^,;\t"\r\n]+/g;

/** Null if some damaged field of the edited text cannot be told from the saved bytes. */
export function repaired(edited: string, saved: Uint8Array, encoding: string): string | null {
  const linesIn = (label: string): string[] => decodeAs(label, saved).split(/\r\n?|\n/);
  const [shown, meant] = [linesIn("utf-8"), linesIn(encoding)];
  const lines = new Map<string, string[]>();
  shown.forEach((line, i) => {
    if (line.includes(LOST)) append(lines, line, meant[i]);
  });
  for (const same of lines.values()) same.reverse();
  const partly = edited
    .split(/\r\n?|\n/)
    .map((line) => (line.includes(LOST) && lines.get(line)?.pop()) || line)
    .join("\n");

  // What is left are the edited lines. Their fields are sought in the saved lines that were not used.
  const fields = new Map<string, string[]>();
  const known = new Map<string, string[]>();
  const learn = (into: Map<string, string[]>, line: string, original: string): void => {
    const originals = original.match(FIELD) ?? [];
    line.match(FIELD)?.forEach((field, j) => {
      if (field.includes(LOST)) append(into, field, originals[j] ?? field);
    });
  };
  shown.forEach((line, i) => {
    if (line.includes(LOST)) learn(known, line, meant[i]);
    if (lines.get(line)?.includes(meant[i])) learn(fields, line, meant[i]);
  });
  const uses = new Map<string, string[]>();
  for (const field of partly.includes(LOST)
    ? (partly
        .split("\n")
        .filter((line) => line.includes(LOST))
        .join("\n")
        .match(FIELD) ?? [])
    : [])
    append(uses, field, field);
  const sole = new Map(
    [...known].flatMap(([field, all]) => (new Set(all).size === 1 ? [[field, all[0]]] : [])),
  );
  const whole = partly.replace(/^.*\ufffd.*$/gm, (line) =>
    line.replace(FIELD, (field) => {
      // Names that look alike when damaged keep their order, if none was added or removed.
      const isInOrder = fields.get(field)?.length === uses.get(field)?.length;
      uses.get(field)?.pop();
      return sole.get(field) ?? ((isInOrder && fields.get(field)?.shift()) || field);
    }),
  );
  return whole.includes(LOST) ? null : whole;
}

function append(lists: Map<string, string[]>, key: string, item: string): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

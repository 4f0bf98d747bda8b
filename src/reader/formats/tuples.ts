const ITEM = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|-?[\d.]+`;
const TUPLE = new RegExp(`^\\((?:${ITEM})(?:, (?:${ITEM}))+\\)$`);
const ITEMS = new RegExp(ITEM, "g");

/** The levels of a name that pandas wrote as a Python tuple: ("Cote d'Ivoire", 'GDP'). Otherwise null. */
export function tupleParts(name: string): string[] | null {
  if (name.length > 1000 || !TUPLE.test(name)) return null;
  return (name.match(ITEMS) ?? []).map((item) =>
    /^['"]/.test(item) ? item.slice(1, -1).replace(/\\(['"\\])/g, "$1") : item,
  );
}

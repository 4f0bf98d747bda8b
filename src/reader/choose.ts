// Which of a file's tables is read. A workbook's sheets and an archive's files are numbered first, and
// after them come any further tables inside those, so that each number keeps its meaning.
import { InputError, UserError } from "../core/base/errors";
import { remedy, say } from "../core/base/message";
import { range, spread } from "../core/base/numbers";
import { listed, plural, quoted } from "../core/base/words";
import type { Fix } from "../core/data/warning";
import type { Book, BookEntry, Content } from "./formats/content";
import { NoTable } from "./formats/faults";
import { isClearlyBetter, SOUND } from "./layout/evidence";
import { type Study, studyTable } from "./layout/roles";
import { Log } from "./log";
import { type PassSettings, readLeaf } from "./passes";
import { NoSuchTable, type Table } from "./table/tables";

export interface Chosen extends Table, Study {
  /** From 0. */
  index: number;
  /** The other tables that could hold data. */
  rivals: number[];
  /** Hidden sheets could too, and are offered beside them. */
  hidden?: number[];
}

const TABLES = remedy("table", "the list of tables");

function numbered(titles: string[]): string {
  const items = titles.map((title, i) => `${i + 1} ${quoted(title)}`);
  return listed(items, 12);
}

export async function chooseTable(content: Content, settings: PassSettings): Promise<Chosen> {
  const wanted = settings.options.table ?? null;
  const chosen = await read(content, wanted, settings).catch((error: unknown) => {
    if (!(error instanceof NoSuchTable)) throw error;
    const { titles } = error;
    const prompt = `${typeof wanted === "string" ? `No one table is named ${quoted(wanted)}` : `There is no table ${wanted}`}.`;
    const choices = titles.map((label, i) => ({ value: String(i + 1), label }));
    throw new InputError(
      `${settings.file.name}: ${prompt[0].toLowerCase()}${prompt.slice(1)} The file has ${plural(titles.length, "table")}: ${numbered(titles)}.`,
      { question: { option: "table", prompt, choices } },
    );
  });
  const { titles, index, log, rivals, hidden = [] } = chosen;
  if (wanted !== null || titles.length === 1) return chosen;
  const others = titles.filter((_, i) => i !== index).map(quoted);
  const fixOf = (i: number): Fix => ({ label: `Read ${titles[i]}`, options: { table: i + 1 } });
  if (rivals.length === 0)
    log.note(`Read ${quoted(titles[index])}, and passed over ${listed(others)}.`);
  else
    log.warn(
      "several-tables",
      say`The file has ${titles.length} tables, and ${index ? quoted(titles[index]) : "the first"} was read. Choose with ${TABLES}: ${numbered(titles)}.`,
      [...rivals, ...hidden].map(fixOf),
    );
  return chosen;
}

/** A fault in a table that the user did not choose may only mean that another is the data. */
export function withOtherTables(error: InputError, tables: string[]): InputError {
  const others = say` The file has ${tables.length} tables; choose with ${TABLES}: ${numbered(tables)}.`;
  return Object.assign(new InputError(say`${error.wording}${others}`, error), { tables });
}

type Wanted = number | string | null;

const lower = (text: string | number): string => String(text).toLowerCase();

/** By number, or else by its whole title. */
function exactly(titles: string[], wanted: number | string): number {
  if (typeof wanted === "number" && wanted <= titles.length) return wanted - 1;
  const named = titles.map(lower).indexOf(lower(wanted));
  const isNumber = /^[1-9]\d*$/.test(`${wanted}`) && +wanted <= titles.length;
  return named < 0 && isNumber ? +wanted - 1 : named;
}

/** A part of just one title will do. */
function indexIn(titles: string[], wanted: number | string): number {
  const exact = exactly(titles, wanted);
  if (exact >= 0) return exact;
  const near = titles.filter((title) => lower(title).includes(lower(wanted)));
  if (typeof wanted === "number" || near.length !== 1) throw new NoSuchTable(titles);
  return titles.indexOf(near[0]);
}

async function read(content: Content, wanted: Wanted, settings: PassSettings): Promise<Chosen> {
  if (content.kind === "book") return readBook(content, wanted, settings);
  const at = async (index: number): Promise<Chosen> => {
    const table = await readLeaf(content, index + 1, settings);
    const rivals = range(table.titles.length).filter((i) => i !== index);
    return { ...table, ...(await studyTable(table, settings.options)), index, rivals };
  };
  if (wanted === null) {
    const first = await at(0);
    const { titles } = first;
    const open = (index: number) => (index ? at(index) : Promise.resolve(first));
    const { name } = settings.file;
    const { found, passed } = await bestTable(range(titles.length), open, titles, name);
    return { ...found, rivals: found.rivals.filter((i) => !passed.includes(i)) };
  }
  return at(typeof wanted === "string" ? -1 : wanted - 1).catch((error: unknown) => {
    if (!(error instanceof NoSuchTable)) throw error;
    return at(indexIn(error.titles, wanted));
  });
}

/** Asking for a table that cannot exist lists those that do, and stores none. */
async function titlesIn(part: BookEntry, settings: PassSettings): Promise<string[]> {
  try {
    return (await read(await part.open(), "\0", settings)).titles;
  } catch (error) {
    if (error instanceof NoSuchTable) return error.titles;
    if (error instanceof UserError) return [];
    throw error;
  }
}

async function readBook({ parts }: Book, wanted: Wanted, settings: PassSettings): Promise<Chosen> {
  const titles = parts.map(({ title }) => title);
  /** By title: its part, and which of the part's tables it is; null for the one that it gives unasked. */
  const places = parts.map((_, part) => ({ part, inner: null as number | null }));
  let searched = 0;
  const listFurther = (part: number, [, ...further]: string[]): void => {
    titles.push(...further.map((title) => `${parts[part].title} / ${title}`));
    places.push(...further.map((_, i) => ({ part, inner: i + 2 })));
  };
  const searchNext = async () => listFurther(searched, await titlesIn(parts[searched++], settings));
  const readAt = async (index: number): Promise<Chosen> => {
    const { part, inner } = places[index];
    try {
      return await read(await parts[part].open(), inner, settings);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The tables inside a part have other numbers in the book, so its first is read, with a warning.
      if (error.question?.option === "table") return read(await parts[part].open(), 1, settings);
      if (parts.length > 1) error.tables = titles;
      throw error;
    }
  };

  const readBest = () => {
    const order = range(parts.length).sort((a, b) => +parts[a].isAside - +parts[b].isAside);
    const asides = parts.filter(({ isAside }) => isAside).length;
    return bestTable(order, readAt, titles, settings.file.name, asides);
  };
  const readNamed = async (name: number | string): ReturnType<typeof readBest> => {
    while (searched < parts.length && exactly(titles, name) < 0) await searchNext();
    const index = indexIn(titles, name);
    return { index: places[index].part, found: await readAt(index), passed: [] };
  };

  const { index: part, found, passed } = await (wanted === null ? readBest() : readNamed(wanted));
  if (found.titles.length > 1 && searched <= part) {
    while (searched < part) await searchNext();
    listFurther(part, found.titles);
  }
  const indexOf = (inner: number): number =>
    inner ? places.findIndex((one) => one.part === part && one.inner === inner + 1) : part;
  const others = range(parts.length).filter((i) => i !== part);
  const hidden = others.filter((i) => parts[i].isHidden);
  const rivals = others.filter((i) => !parts[i].isAside && !passed.includes(i));
  rivals.push(...found.rivals.map(indexOf));
  return { ...found, titles, index: indexOf(found.index), hidden, rivals };
}

const MOST_TRIED = 20;

/** Roughly how many numbers a table has; 0 for a cover sheet with a number or two, or a list of codes. */
function sizeOf({ grid }: Chosen): number {
  const { numberColumns, period } = grid.head;
  const rows = grid.rows ? spread(grid.rows - 1, 200) : [];
  const filled = numberColumns.filter(
    (j, i) => i >= 200 || rows.some((row) => !Number.isNaN(grid.at(row, j))),
  );
  const couldBePanel = grid.rows >= 3 && grid.width >= 3 && filled.length >= (period ? 1 : 2);
  return couldBePanel ? grid.rows * filled.length : 0;
}

interface Tried {
  index: number;
  found: Chosen;
  size: number;
  score: number;
}

/** A table of contents has no sound reading, and is mostly words. */
const isList = ({ found, score }: Tried): boolean =>
  score < SOUND && 2 * found.grid.head.numberColumns.length < found.grid.width;

/**
 * The first table, if it reads as a panel with dates. Otherwise a later one that reads clearly better and
 * has more numbers. The last `asides` of `order` are tried only for want of another. `passed` are those
 * that hold no panel.
 */
async function bestTable(
  order: number[],
  open: (index: number) => Promise<Chosen>,
  titles: string[],
  name: string,
  asides = 0,
): Promise<{ index: number; found: Chosen; passed: number[] }> {
  const passed: number[] = [];
  let best: Tried | undefined;
  for (const [n, index] of order.length > 1 ? order.slice(0, MOST_TRIED).entries() : []) {
    if (best && (best.score >= SOUND || n >= order.length - asides)) break;
    const found = await open(index).catch((error: unknown) => {
      if (error instanceof NoTable) passed.push(index);
      // A fault in the first table is the user's to see, and so is one in the table after a mere list.
      else if (!(error instanceof UserError) || !best || isList(best)) throw error;
    });
    if (!found) continue;
    const next = { index, found, size: sizeOf(found), score: found.score() };
    if (next.size === 0) passed.push(index);
    else if (!best) best = next;
    else if (!isClearlyBetter(next.score, best.score)) continue;
    else if (next.size >= best.size || best.score === -Infinity) {
      if (isList(best) && next.size > 2 * best.size) passed.push(best.index);
      best = next;
    } else if (next.score >= SOUND) {
      const choices = [best.index, index].map((i) => ({ value: String(i + 1), label: titles[i] }));
      const prompt = `${quoted(titles[best.index])} has more numbers, but ${quoted(titles[index])} looks more like a panel.`;
      throw new Log(name).choose({ option: "table", prompt, choices });
    }
  }
  return { passed, index: best?.index ?? order[0], found: best?.found ?? (await open(order[0])) };
}

// A column's cells, gathered a page at a time. hyparquet's own reader keeps every page of a group as
// an array of objects, and believes the sizes that a page states.

import type { ColumnMetaData, Compressors, DecodedArray, SchemaTree } from "hyparquet";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert, convertWithDictionary, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { DAY_MS } from "../../../core/data/periods/label";
import type { Labeller } from "../../../core/data/periods/serial";

const PARSERS = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (micros: bigint) => Number(micros / 1000n),
  timestampFromNanoseconds: (nanos: bigint) => Number(nanos / 1_000_000n),
  dateFromDays: (days: number) => days * DAY_MS,
};

interface Page {
  /** Those that are not null. */
  values: DecodedArray;
  /** For each row, 0 if it is null. Empty if none is. */
  levels: number[];
}

export function* pagesOf(
  file: ArrayBuffer,
  meta: ColumnMetaData,
  rows: number,
  /** The schema's root, and the column. */
  schemaPath: SchemaTree[],
  compressors: Compressors,
): Generator<Page> {
  const decoder = {
    pathInSchema: meta.path_in_schema,
    type: meta.type,
    codec: meta.codec,
    element: schemaPath[1].element,
    schemaPath,
    parsers: { ...DEFAULT_PARSERS, ...PARSERS },
    compressors,
  };
  const start = Number(meta.dictionary_page_offset || meta.data_page_offset);
  const reader = { view: new DataView(file, start), offset: 0 };
  let dictionary: DecodedArray | undefined;
  for (let left = rows; left > 0; ) {
    const header = parquetHeader(reader);
    const { dictionary_page_header: words, uncompressed_page_size: size } = header;
    const v1 = header.data_page_header;
    const own = v1 ?? header.data_page_header_v2;
    const count = own?.num_values ?? 0;
    const isOversized = size > meta.total_uncompressed_size || (words?.num_values ?? 0) > 8 * size;
    if (count < 0 || count > left || isOversized)
      throw new RangeError("a page is larger than its column");
    if (!own) {
      const { data } = readPage(reader, header, decoder, undefined, undefined, 0);
      dictionary = convert(data ?? [], decoder);
      continue;
    }
    const bytes = new Uint8Array(file, start + reader.offset, header.compressed_page_size);
    reader.offset += bytes.length;
    const { dataPage, definitionLevels: levels = [] } = v1
      ? readDataPage(decompressPage(bytes, size, meta.codec, compressors), v1, decoder)
      : readDataPageV2(bytes, header, decoder);
    if ((levels.length || dataPage.length) !== count)
      throw new RangeError("a page has too few values");
    yield { values: convertWithDictionary(dataPage, dictionary, own.encoding, decoder), levels };
    left -= count;
  }
}

/** What a string and its place in a list take, beside its characters. */
const STRING_BYTES = 32;

/** Gathers a column's pages. */
export class Collector {
  /** Numbers, or codes into the texts. NaN is a missing cell. */
  readonly values: Float64Array;
  texts: string[] | undefined;
  private count = 0;
  private textBytes = 0;
  private readonly codes = new Map<unknown, number>();

  constructor(
    rows: number,
    /** For a column whose numbers stand for periods or times of day. */
    private readonly label: Labeller | undefined,
  ) {
    this.values = new Float64Array(rows);
    this.texts = label && [];
  }

  /** Returns the bytes of text that the page added. */
  add({ values, levels }: Page): number {
    this.textBytes = 0;
    const rows = levels.length || values.length;
    for (let row = 0, i = 0; row < rows; row++) {
      const stored = levels.length === 0 || levels[row] ? values[i++] : undefined;
      const cell = typeof stored === "bigint" ? this.whole(stored) : (stored ?? NaN);
      const isPlain = typeof cell === "number" && (!this.texts || Number.isNaN(cell));
      this.values[this.count++] = isPlain ? cell : this.codeOf(cell);
    }
    return this.textBytes;
  }

  /** Past 2^53 neighbouring ids would be one number, so such a column keeps its digits as text. */
  private whole(cell: bigint): number | bigint {
    const value = Number(cell);
    if (Number.isSafeInteger(value)) return value;
    if (!this.texts) {
      this.texts = [];
      for (let row = 0; row < this.count; row++)
        if (!Number.isNaN(this.values[row])) this.values[row] = this.codeOf(this.values[row]);
    }
    return cell;
  }

  private codeOf(cell: unknown): number {
    const key = typeof cell === "object" ? "(binary)" : cell;
    const known = this.codes.get(key);
    if (known !== undefined) return known;
    this.texts ??= [];
    const text = typeof key === "number" && this.label ? this.label(key) : String(key).trim();
    const code = this.texts.push(text) - 1;
    this.textBytes += text.length + STRING_BYTES;
    if (this.codes.size < 2 ** 20) this.codes.set(key, code);
    return code;
  }
}

// One column of one row group, a page at a time. hyparquet's own reader keeps every page of a group as
// an array of objects, and believes the sizes that a page states.
import type { ColumnMetaData, Compressors, DecodedArray, SchemaTree } from "hyparquet";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert, convertWithDictionary, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { DAY_MS } from "../../../core/data/periods/label";

const PARSERS = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (micros: bigint) => Number(micros / 1000n),
  timestampFromNanoseconds: (nanos: bigint) => Number(nanos / 1_000_000n),
  dateFromDays: (days: number) => days * DAY_MS,
};

export interface Page {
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

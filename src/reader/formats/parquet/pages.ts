// One column of one row group, a page at a time. hyparquet's own reader keeps every page of a group as
// an array of objects, and believes the sizes that a page states.
import type { ColumnMetaData, Compressors, DecodedArray, SchemaTree } from "hyparquet";
import { DAY_MS } from "../../../core/data/periods/label";

const PARSERS = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (micros: bigint) => Number(micros / 1000n),
  timestampFromNanoseconds: (nanos: bigint) => Number(nanos / 1_000_000n),
  dateFromDays: (days: number) => days * DAY_MS,
};

export interface Chunk {
  meta: ColumnMetaData;
  rows: number;
  /** The schema's root, and the column. */
  schemaPath: SchemaTree[];
}

export async function* pagesOf(
  file: ArrayBuffer,
  { meta, rows, schemaPath }: Chunk,
  compressors: Compressors | undefined,
): AsyncGenerator<DecodedArray> {
  const { parquetHeader, readPage } = await import("hyparquet/src/column.js");
  const { convert, DEFAULT_PARSERS } = await import("hyparquet/src/convert.js");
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
    const before = reader.offset;
    const header = parquetHeader(reader);
    const { dictionary_page_header: words, uncompressed_page_size: size } = header;
    const count = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    if (
      count < 0 ||
      count > left ||
      size > meta.total_uncompressed_size ||
      (words?.num_values ?? 0) > 8 * size
    )
      throw new RangeError("a page is larger than its column");
    const { data = [] } = readPage(reader, header, decoder, dictionary, undefined, 0);
    if (reader.offset <= before) throw new RangeError("a page has no length");
    if (words) dictionary = convert(data, decoder);
    else if (count > 0) {
      if (data.length !== count) throw new RangeError("a page has too few values");
      yield data;
    }
    left -= count;
  }
}

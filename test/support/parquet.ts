// Writes the plainest Parquet file: one row group, one page a column, no compression. Its metadata are
// Thrift's compact structs, with the field numbers of parquet.thrift.

function varint(n: number): Buffer {
  const low = Buffer.of((n % 128) | (n >= 128 ? 128 : 0));
  return n < 128 ? low : Buffer.concat([low, varint(Math.floor(n / 128))]);
}

/** A number is an i32, a bigint an i64, and an object a struct by its fields' numbers. */
function thrift(value): [type: number, bytes: Buffer] {
  if (typeof value === "number") return [5, varint(2 * value)];
  if (typeof value === "bigint") return [6, varint(2 * Number(value))];
  if (typeof value === "string")
    return [8, Buffer.concat([varint(Buffer.byteLength(value)), Buffer.from(value)])];
  if (Array.isArray(value)) {
    const items = value.map(thrift);
    const head = [Buffer.of(0xf0 | items[0][0]), varint(items.length)];
    return [9, Buffer.concat([...head, ...items.map(([, bytes]) => bytes)])];
  }
  const numbers = Object.keys(value).map(Number);
  const fields = numbers.flatMap((number, i) => {
    const [type, bytes] = thrift(value[number]);
    return [Buffer.of(((number - (numbers[i - 1] ?? 0)) << 4) | type), bytes];
  });
  return [12, Buffer.concat([...fields, Buffer.of(0)])];
}

const withLength = (bytes: Buffer) => [Buffer.from(Uint32Array.of(bytes.length).buffer), bytes];

const [DOUBLE, BYTE_ARRAY] = [5, 6];

/** A column with any text is of strings, and the others are of doubles. */
export function parquet([names, ...rows]): Buffer {
  const parts = [Buffer.from("PAR1")];
  const count = BigInt(rows.length);
  const columns = names.map((name, j) => {
    const cells = rows.map((row) => row[j]);
    const type = cells.some((cell) => typeof cell === "string") ? BYTE_ARRAY : DOUBLE;
    const data =
      type === DOUBLE
        ? Buffer.from(Float64Array.from(cells, (cell) => cell ?? NaN).buffer)
        : Buffer.concat(cells.flatMap((cell) => withLength(Buffer.from(`${cell ?? ""}`))));
    const page = { 1: 0, 2: data.length, 3: data.length, 5: { 1: rows.length, 2: 0, 3: 3, 4: 3 } };
    const offset = BigInt(Buffer.concat(parts).length);
    const chunk = Buffer.concat([thrift(page)[1], data]);
    parts.push(chunk);
    const size = BigInt(chunk.length);
    const meta = { 1: type, 2: [0], 3: [`${name}`], 4: 0, 5: count, 6: size, 7: size, 9: offset };
    return {
      element: { 1: type, 3: 0, 4: `${name}`, ...(type === BYTE_ARRAY && { 6: 0 }) },
      chunk: { 2: offset, 3: meta },
    };
  });
  const [length, footer] = withLength(
    thrift({
      1: 1,
      2: [{ 4: "schema", 5: names.length }, ...columns.map(({ element }) => element)],
      3: count,
      4: [{ 1: columns.map(({ chunk }) => chunk), 2: 0n, 3: count }],
    })[1],
  );
  return Buffer.concat([...parts, footer, length, Buffer.from("PAR1")]);
}

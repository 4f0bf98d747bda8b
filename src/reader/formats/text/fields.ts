/** Where each field of one line starts and ends, without the spaces around it. For the editor. */
export function fieldSpans(line: string, delimiter: string): [start: number, end: number][] {
  const spans: [number, number][] = [];
  for (let start = 0; start <= line.length; ) {
    while (line[start] === " ") start++;
    let from = start;
    if (line[start] === '"') {
      do from = line.indexOf('"', from + 1) + 1 || line.length;
      while (line[from] === '"');
    }
    const found = line.indexOf(delimiter, from);
    const end = found < 0 ? line.length : found;
    spans.push([start, start + line.slice(start, end).trimEnd().length]);
    start = end + 1;
  }
  return spans;
}

export function unquoted(field: string): string {
  return /^".*"$/.test(field) ? field.slice(1, -1).replaceAll('""', '"').trim() : field;
}

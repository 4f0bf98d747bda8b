import type * as Plot from "@observablehq/plot";

const ROW_PIXELS = 24;
const LETTER_PIXELS = 6.4;

/** One named row for each item, from y = 0 at the top. Long names are cut to leave room for the marks. */
export function namedRows(
  names: readonly string[],
  label: string,
  width: number,
): Plot.PlotOptions {
  const most = Math.floor((0.45 * width) / LETTER_PIXELS);
  const shown = names.map((name) => (name.length > most ? `${name.slice(0, most - 1)}…` : name));
  const longest = shown.reduce((letters, name) => Math.max(letters, name.length), label.length);
  return {
    height: 66 + ROW_PIXELS * names.length,
    marginLeft: 14 + LETTER_PIXELS * longest,
    y: {
      label,
      labelAnchor: "top",
      domain: [names.length - 0.5, -0.5],
      ticks: names.map((_, i) => i),
      tickFormat: (i: number) => shown[i],
      tickSize: 0,
      grid: false,
    },
  };
}

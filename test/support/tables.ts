// One small panel as lines of text, for tests that dress it in their own ways.
import { range } from "../../src/core/base/numbers";

export const [N, T] = [4, 12];
export const NAMES = ["ash", "box", "elm", "yew"];
export const x = (t, i) => +(10 * Math.sin(3 * t + i * i + 1)).toFixed(2);
export const VALUES = range(T).flatMap((t) => range(N).map((i) => x(t, i)));

export const iso = (...date: [number, number, number?]) =>
  new Date(Date.UTC(...date)).toISOString().slice(0, 10);
export const month = (t) => iso(2020, t);
export const text = (...lines) => Buffer.from(`${lines.flat(3).join("\n")}\n`);

export const wide = (label = month, tail = (_) => "") =>
  range(T).map((t) => `${label(t)},${range(N).map((i) => x(t, i))}${tail(t)}`);
export const across = (label = (i) => NAMES[i], cell = x) =>
  range(N).map((i) => `${label(i)},${range(T).map((t) => cell(t, i))}`);
export const long = (keys = (t, i) => `${NAMES[i]},${month(t)}`) =>
  range(N).flatMap((i) => range(T).map((t) => `${keys(t, i)},${x(t, i)}`));
export const header = (name) => range(T).map(name).join();

/** Lines as a sheet's rows. */
export const cellsOf = (...lines) =>
  lines
    .flat()
    .map((line) =>
      line.split(",").map((cell) => (cell === "" ? null : /^-?[\d.]+$/.test(cell) ? +cell : cell)),
    );

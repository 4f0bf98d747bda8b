// Workbooks, Stata files and archives.
import { existsSync } from "node:fs";
import { table } from "../studies/markdown";
import {
  alternate,
  CLI,
  FOLDER,
  mb,
  ms,
  PYTHON,
  panelFile,
  ratio,
  type Size,
  sizeName,
  type Usage,
  usageOf,
} from "./measure";

const SIZE: Size = [5072, 320];
const HELPER = [PYTHON, "bench/formats.py"];
const READ = [process.execPath, "bench/formats.js"];

function made(name: string, ...job: string[]): string {
  const file = `${FOLDER}/${name}`;
  if (!existsSync(file)) usageOf([...HELPER, ...job, file]);
  return file;
}

const printed = ({ output }: Usage): number[] => output.trim().split(" ").map(Number);

export function formats(): string {
  const saved = (ending: string): string =>
    made(`${SIZE.join("x")}.${ending}`, "convert", panelFile(SIZE));
  const [workbook, stata] = [saved("xlsx"), saved("dta")];
  const rows = Object.entries({ Workbook: workbook, Stata: stata }).map(([name, file]) => {
    const [own, pandas] = alternate(
      [
        [...READ, file],
        [...HELPER, "read", file],
      ],
      file === stata ? 7 : 3,
    );
    const [[reading, stall], [pandasReading]] = [printed(own), printed(pandas)];
    return [
      name,
      ms(own.cpu),
      ms(pandas.cpu),
      ratio(own.cpu / pandas.cpu),
      ms(reading),
      ms(pandasReading),
      mb(own.megabytes),
      ms(stall),
    ];
  });
  const sheetJs = usageOf([...READ, workbook, "sheetjs"]);
  const bombs = {
    "A gzip file that unpacks to 4 GiB": "bomb.csv.gz",
    "A sheet of 25 million cells": "bomb.xlsx",
  };
  const refusals = Object.entries(bombs).map(([name, file]) => {
    const refused = usageOf([...CLI, "estimate", made(file, "bomb")], 1);
    if (!refused.output.includes("past the limit")) throw new Error(`${name}: ${refused.output}`);
    return [name, ms(refused.wall), mb(refused.megabytes), ratio(refused.megabytes / 400)];
  });
  return `## Other formats

A panel of ${sizeName(SIZE)} as pandas saves it, read by the library and by pandas, each in a new process. The ratio is of whole
processes; "reading" leaves out start-up and imports. The library pauses every 20 ms, and the editor every 4.

${table(["File", "CPU ms", "pandas", "Ratio", "Reading, CPU ms", "pandas", "Peak MB", "Longest without a pause, ms"], rows)}

SheetJS, which we use for .xls alone, takes ${ms(sheetJs.cpu)} ms of CPU time and ${mb(sheetJs.megabytes)} MB on that workbook, without a pause.

${table(["Input past a limit", "Wall ms to the refusal", "Peak MB", "Share of 400 MB"], refusals)}`;
}

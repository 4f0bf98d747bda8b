import { range } from "../core/base/numbers";
import { listed, plural } from "../core/base/words";
import { READ_OPTIONS } from "../core/data/options/table";
import { evaluated } from "../core/prepare/evaluate";
import { readingLine } from "../present/facts";
import { panelAsCsv } from "../present/render/csv";
import type { Command } from "./command";
import { callOf, load, TEXT_OUT } from "./input";
import { deliver, tell, warn } from "./terminal";

export const read: Command = {
  name: "read",
  usage: "FILE [options]",
  summary:
    "Prints the panel as it was read: a wide CSV, oldest period first, with missing cells empty.",
  groups: { Output: TEXT_OUT, "Reading (guessed unless given)": READ_OPTIONS },
  async run(args) {
    const call = await callOf(args);
    const panel = await load(call);
    const { values, series, periods, source } = panel;
    const seriesHasNumber = new Uint8Array(series.length);
    const periodHasNumber = new Uint8Array(periods.length);
    values.forEach((value, cell) => {
      if (Number.isNaN(value)) return;
      seriesHasNumber[cell % series.length] = 1;
      periodHasNumber[Math.floor(cell / series.length)] = 1;
    });
    tell(readingLine({ options: source.options, source }));
    for (const note of source.notes) tell(note);
    const ofTerms = panel.formulas ? evaluated(panel.formulas).warnings : [];
    for (const { message } of [...source.warnings, ...ofTerms]) warn(message);
    const kept = (labels: string[], hasNumber: Uint8Array, noun: string): number[] => {
      const empty = labels.filter((_, i) => !hasNumber[i]);
      if (empty.length)
        tell(`Left out ${plural(empty.length, noun)} without any number: ${listed(empty, 5)}.`);
      return range(labels.length).filter((i) => hasNumber[i]);
    };
    const csv = panelAsCsv(
      panel,
      kept(series, seriesHasNumber, "series"),
      kept(periods, periodHasNumber, "period"),
    );
    await deliver(csv, call);
  },
};

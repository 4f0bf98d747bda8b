// What only passes for a factor: wild periods, seasons, trends, padding and the fill.
import { isDoubt } from "../../core/data/warning";
import type { Answer, Section } from "../section";
import type { Table } from "../table";

export const screens: Section = (report) =>
  (report.screens ?? []).map(({ code, question, finding, k, warning }): Answer => {
    const rows = (warning?.cells ?? []).map(({ message }) => [message]);
    const places: Table = {
      id: `${code}-places`,
      title: "Where",
      columns: ["Place"],
      rows,
      optional: true,
      place: "open",
    };
    return {
      id: code,
      tab: "checks",
      question,
      finding,
      // A tick means that there was nothing to recount.
      state: warning && isDoubt(warning) ? "doubt" : warning || k !== null ? "note" : "clear",
      exhibits: rows.length ? () => [places] : undefined,
      buttons: k === null ? [] : warning?.fixes,
    };
  });

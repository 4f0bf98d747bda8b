import { OptionError } from "../../core/base/errors";
import { quoted } from "../../core/base/words";
import type { Report } from "../../core/report";
import { analysisTables } from "..";
import type { Voice } from "../prose/prose";
import { evened, type Table } from "../table";
import * as count from "./count";
import * as estimates from "./estimates";
import * as evidence from "./evidence";
import { factorsTable } from "./factors";
import { kendallTable } from "./kendall";
import * as trust from "./trust";

export function allTables(report: Report, voice?: Voice): Table[] {
  const makers: ((report: Report, voice?: Voice) => Table | Table[] | null)[] = [
    estimates.estimatesTable,
    estimates.foldedTable,
    estimates.shocksTable,
    estimates.eigenvaluesTable,
    ({ earlier }) => earlier?.tables ?? [],
    estimates.criteriaTable,
    estimates.foldedCriteriaTable,
    count.whitenedTable,
    count.heldOutTable,
    count.thresholdsTable,
    kendallTable,
    evidence.abcTable,
    evidence.medTable,
    evidence.gmmTable,
    evidence.leaveOutTable,
    evidence.innovationsTable,
    trust.fitTable,
    trust.sensitivityTable,
    trust.rollingTable,
    trust.reliabilityTable,
    // Where the factors are rotated, the rotation's table says what each is.
    () => ({ ...factorsTable(report), optional: !!report.rotation }),
    analysisTables,
    estimates.seriesTable,
  ];
  return makers.flatMap((make) => make(report, voice) ?? []).map(evened);
}

/** The table with this id, or without one every table that is not optional. */
export function tablesOf(report: Report, id?: string, voice?: Voice): Table[] {
  const tables = allTables(report, voice);
  const chosen = tables.filter((table) => (id === undefined ? !table.optional : table.id === id));
  if (chosen.length) return chosen;
  throw new OptionError(
    `--part: this report has no table ${quoted(id ?? "")}. It has ${tables.map((table) => table.id).join(", ")}.`,
  );
}

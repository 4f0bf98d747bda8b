// The data come first, then what people change, and last how the file was parsed.
import { counted } from "../../../src/core/base/words";
import { READ_OPTIONS } from "../../../src/core/data/options/table";
import type { Report } from "../../../src/core/report";
import { readingLine } from "../../../src/present/facts";
import type { Page } from "../../page";
import { link } from "../../parts/controls";
import { actions, type Child, h, section } from "../../parts/dom";
import { fold } from "../../parts/folds";
import { preparationForm, readingForm } from "../../parts/settings";
import { gapsMap } from "./gaps";
import { seriesList } from "./series";
import { variables } from "./variables";

function usage({ data, panel }: Report): string {
  const some = (used: number, all: number, noun: string): string =>
    used === all ? `all ${counted(all, noun)}` : `${used} of ${counted(all, noun)}`;
  const outliers = `${counted(data.outliers, "outlier")} ${data.outliersRemoved ? "removed" : "kept"}`;
  const steps = [
    data.outliers > 0 && outliers,
    data.filled > 0 && `${counted(data.filled, "cell")} filled`,
  ];
  const done = steps.filter(Boolean).join(" and ");
  return (
    `The count uses ${some(panel.series, data.series.length, "series")} and ` +
    `${some(panel.periods, data.periodsRead, "period")}, from ${data.periods[0]} to ` +
    `${data.periods[data.periods.length - 1]}${done && `, with ${done}`}.`
  );
}

const SPRING = { from: Date.UTC(2020, 2), to: Date.UTC(2020, 8), range: "2020-03..2020-08" };

/** The range that is most often left out has a button, in a panel that has several periods in it. */
function spring({ report: { data }, live }: Page): Child {
  if (!live) return null;
  const omit = live.options.omit ?? [];
  const others = omit.filter((range) => range !== SPRING.range);
  if (others.length < omit.length) {
    const restore = (): void => live.rerun({ omit: others.length ? others : null });
    return actions(link("Put March to August 2020 back", restore));
  }
  const dates = data.timeline?.kind === "dates" ? data.timeline.positions : [];
  const within = dates.filter((date) => date >= SPRING.from && date < SPRING.to).length;
  const leave = (): void => live.rerun({ omit: [...omit, SPRING.range] });
  return (
    within > 1 &&
    within < dates.length / 2 &&
    actions(link("Leave out spring 2020 (March to August)", leave))
  );
}

function reading({ report, live }: Page): Child {
  const { source } = report;
  const isRefused = Object.keys(live?.failure?.refused ?? {}).some((key) => key in READ_OPTIONS);
  return (
    source &&
    fold({
      id: "reading",
      kind: "folded",
      head: ["How the file was read"],
      startsOpen: isRefused,
      body: () => [
        h("p", {}, readingLine(report)),
        source.notes.length > 0 && h("ul", {}, ...source.notes.map((text) => h("li", {}, text))),
        live && readingForm(live, report),
      ],
    })
  );
}

export function dataTab(page: Page): Child[] {
  const { report, live } = page;
  return [
    h("p", {}, usage(report)),
    variables(page),
    live && gapsMap(live, report),
    section("series", "Series", seriesList(page)),
    live && section("preparation", "Preparation", preparationForm(live, report), spring(page)),
    reading(page),
  ];
}

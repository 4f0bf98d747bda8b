// The data come first, then what people change, and last how the file was parsed.

import type { VNode } from "preact";
import { listed } from "../../../src/core/base/words";
import { PREPARE_OPTIONS } from "../../../src/core/data/options/preparation";
import { READ_OPTIONS } from "../../../src/core/data/options/reading";
import { pick } from "../../../src/core/data/options/spec";
import type { Report } from "../../../src/core/report";
import { groupsInWords, readingLine, variablesIn } from "../../../src/present/facts";
import type { Action, Answer } from "../../../src/present/section";
import type { Live } from "../../page";
import { usePage } from "../../page";
import { Links } from "../../parts/answer";
import { Fields, formFor } from "../../parts/form";
import { Fold, Titled } from "../../parts/layout";
import { GapsMap } from "./gaps";
import { SeriesList } from "./series";

const OFTEN_CHANGED = [
  "transform",
  "every",
  "aggregate",
  "missing",
  "from",
  "to",
  "omit",
  "seasonal",
  "outliers",
];

/** These are in the list of series, behind the bar's button and under the verdict. */
const ELSEWHERE = [
  "exclude",
  "transformSeries",
  "aggregateSeries",
  "scale",
  "emKmax",
  "asGiven",
  "keep",
];

export function DataTab({ answers }: { answers: Answer[] }): VNode {
  const { report, live } = usePage();
  const keys = [...new Set([...OFTEN_CHANGED, ...Object.keys(PREPARE_OPTIONS)])].filter(
    (key) => !ELSEWHERE.includes(key) && (key !== "aggregate" || live?.options.every),
  );
  return (
    <>
      {answers.map(({ id, finding }) => (
        <p key={id}>{finding}</p>
      ))}
      <Variables />
      <Groups />
      {live && (
        <Titled id="gaps" title="Missing cells">
          <GapsMap />
        </Titled>
      )}
      <Titled id="series" title="Series">
        <SeriesList />
      </Titled>
      {live && (
        <Titled id="preparation" title="Preparation">
          <Fields keys={keys} form={formFor(live, report)} />
          <Links actions={spring(report, live)} />
        </Titled>
      )}
      <Reading />
    </>
  );
}

/** The series get other names, which the choices made for single series no longer fit. */
const RENAMED = { exclude: null, transformSeries: null, aggregateSeries: null };

/** For a file that has several variables for each series. */
function Variables(): VNode | null {
  const { report, live } = usePage();
  const several = report.options.variables;
  if (several.length === 0 && !(live && variablesIn(report).length > 1)) return null;
  const alone = {
    label: `Use ${several[0]} alone`,
    options: { ...RENAMED, variables: null, value: several[0] },
  };
  return (
    <div id="section-variables">
      {several.length > 0 && <p>{`The panel is ${listed(several)}, side by side.`}</p>}
      <Links
        actions={[
          { label: "Set variables side by side…", ask: "variables" },
          ...(several.length ? [alone] : []),
        ]}
      />
    </div>
  );
}

/** The columns of the file that sort its series into groups. */
function Groups(): VNode | null {
  const { report, live } = usePage();
  const columns = report.source?.groupColumns?.filter(({ name }) => name !== live?.options.groups);
  if (!live || !columns?.length) return null;
  const actions = columns.map(
    (one): Action => ({
      label: `By ${one.name}: ${groupsInWords(one)}`,
      options: { groups: one.name },
      goTo: ["factors", "group-counts"],
    }),
  );
  return (
    <Titled id="groups-offered" title="Count global and group factors">
      <Links actions={actions} />
    </Titled>
  );
}

const SPRING = { from: Date.UTC(2020, 2), to: Date.UTC(2020, 8), range: "2020-03..2020-08" };

/** The range that is most often left out has a link, in a panel that has several periods in it. */
function spring({ data }: Report, { options }: Live): Action[] {
  const omit = options.omit ?? [];
  const others = omit.filter((range) => range !== SPRING.range);
  if (others.length < omit.length)
    return [
      { label: "Put March to August 2020 back", options: { omit: others.length ? others : null } },
    ];
  const dates = data.timeline?.kind === "dates" ? data.timeline.positions : [];
  const within = dates.filter((date) => date >= SPRING.from && date < SPRING.to).length;
  const leave = {
    label: "Leave out spring 2020 (March to August)",
    options: { omit: [...omit, SPRING.range] },
  };
  return within > 1 && within < dates.length / 2 ? [leave] : [];
}

/** It has only the fields that this kind of file has. */
function Reading(): VNode | null {
  const { report, live } = usePage();
  const { source } = report;
  if (!source) return null;
  const isRefused = Object.keys(pick(READ_OPTIONS, live?.failure?.refused ?? {})).length > 0;
  const isText = report.options.delimiter !== null;
  const applies: Record<string, boolean> = {
    delimiter: isText,
    encoding: isText,
    table: source.tables.length > 1,
  };
  const keys = Object.keys(READ_OPTIONS).filter((key) => applies[key] ?? true);
  return (
    <Fold id="reading" head="How the file was read" startsOpen={isRefused}>
      <p>{readingLine(report)}</p>
      {source.notes.length > 0 && (
        <ul>
          {source.notes.map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      )}
      {live && <Fields keys={keys} form={formFor(live, report)} />}
    </Fold>
  );
}

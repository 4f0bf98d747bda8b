// What the factors are: which are broad, and which series each local one moves.

import type { Reach } from "../../core/analyses/reach";
import { range } from "../../core/base/numbers";
import { capitalised, grouped, listed, percent, plural } from "../../core/base/words";
import { MOVED } from "../../core/linalg/explained";
import type { Report } from "../../core/report";
import { mapChart } from "../charts/map";
import { correlation, shareOf } from "../facts";
import { whichFactors } from "../k";
import { type Reaching, reaching } from "../names";
import { spoken, type Voice } from "../prose/prose";
import type { Answer, Section } from "../section";
import type { Table } from "../table";
import { share, whole } from "../table";

const FIRST_MEMBERS = 4;

/** So many are named in a sentence. */
const MOST_NAMED = 12;

const LIMITS =
  "The method is ours, and may miss a small group's factor. Broad only means that no group was found.";

export const reach: Section = (report, voice) => {
  const result = report.reach;
  if (!result) return null;
  const all = reaching(report, result);
  const sentence = spoken([inWords(result, report, all), inStep(report, result)]);
  const named = all.filter(({ moved }) => moved.length > 0);
  const led = (isBroad: boolean): string => {
    const own = named.filter((one) => one.isBroad === isBroad);
    const each = own.map(({ name, moved }) => `${name} (${grouped(moved.length)})`);
    const which =
      own.length === named.length
        ? ["It", "They"]
        : ["one", "ones"].map((noun) => `The ${isBroad ? "broad" : "local"} ${noun}`);
    return own.length
      ? `${own.length > 1 ? `${which[1]} are` : `${which[0]} is`} led by ${listed(each, MOST_NAMED)}.`
      : "";
  };
  const names = spoken([led(true), led(false)]);
  const isShown = report.rotation?.method === "sparse";
  const top: Answer = {
    id: "reach-in-brief",
    tab: "top",
    question: "What are they?",
    finding: sentence,
    about: spoken([names, "Our method can miss a group."]),
    state: "note",
    links: named.slice(0, MOST_NAMED).map(({ name, moved, about }) => ({
      label: `${name} (${grouped(moved.length)})`,
      title: about,
      goTo: ["factors", "reach"],
    })),
    hover: (series) => {
      const i = report.factors.series.indexOf(series ?? "");
      const own = all.filter(({ moved }) => moved.includes(i));
      const kinds = own.map(
        ({ name, isBroad }) => `the ${isBroad ? "broad" : "local"} factor led by ${name}`,
      );
      return [
        i < 0
          ? `${sentence} ${names}`
          : `${sentence} This one is moved by ${listed(kinds) || "no single factor"}.`,
      ];
    },
    sentences: () => [inPaper(result, all, voice)],
  };
  return [
    top,
    {
      id: "reach",
      tab: "factors",
      question: "How far does each factor reach?",
      finding: `${whichFactors(result, report)}, turned so that each moves as few series as it can: ${result.broad} broad and ${result.local.length} local.`,
      about: LIMITS,
      state: "note",
      isOpen: true,
      exhibits: () => [mapChart(report, result, all), table(report, result, all)],
      links:
        isShown || result.k < 2
          ? []
          : [{ label: "Take these as the factors", options: { rotate: "sparse" } }],
    },
  ];
};

/** In a paper, the first series of a few local factors stand for the table. */
const IN_PAPER = 3;

function inPaper({ k, broad, broadMoves }: Reach, all: Reaching[], { ours }: Voice): string {
  const local = all.filter(({ isBroad, moved }) => !isBroad && moved.length > 0);
  const names = listed(local.slice(0, IN_PAPER).map(({ name }) => name));
  const which =
    local.length === k
      ? "each factor"
      : local.length > 1
        ? `each of ${local.length} local factors`
        : "1 local factor";
  const parts = [
    broad > 0 && `${plural(broad, "broad factor")} to ${plural(broadMoves, "series")}`,
    local.length > 0 && `${which} to ${sizesOf(local)}, such as ${names}`,
  ].filter(Boolean);
  return parts.length ? `${capitalised(ours)} rotation ties ${parts.join(", and ")}.` : "";
}

/** "8 to 21 series". */
function sizesOf(local: Reaching[]): string {
  const sizes = local.map(({ moved }) => moved.length);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  return `${least < most ? `${least} to ` : ""}${plural(most, "series")}`;
}

function inWords(result: Reach, report: Report, all: Reaching[]): string {
  const { k, broad, broadMoves } = result;
  const counted = k === 1 ? "factor" : plural(k, "factor");
  const whose = k === report.count?.k ? counted : whichFactors(result, report);
  const local = all.filter(({ isBroad, moved }) => !isBroad && moved.length > 0);
  const group = `a group of ${sizesOf(local)}`;
  const faint = all.filter(({ moved }) => moved.length === 0).length;
  const wide = broad - all.filter(({ isBroad, moved }) => isBroad && moved.length === 0).length;
  const reached = `${broadMoves < report.panel.series ? `${grouped(broadMoves)} of the` : "all"} ${plural(report.panel.series, "series")}`;
  if (local.length === k) return `${k > 1 ? "Each of the" : "The"} ${whose} moves ${group}.`;
  if (wide === k)
    return k > 1
      ? `The ${whose} are broad, and move ${reached}.`
      : `The ${whose} is broad, and moves ${reached}.`;
  const parts = [
    wide > 0 &&
      (wide > 1 ? `${wide} are broad and move ${reached}` : `1 is broad and moves ${reached}`),
    local.length > 0 && `${local.length > 1 ? `${local.length} each move` : "1 moves"} ${group}`,
    faint > 0 && `${faint} ${faint > 1 ? "are" : "is"} too faint to move any series`,
  ];
  return `Of the ${whose}, ${parts.filter(Boolean).join("; ")}.`;
}

/** Of the series that the first component moves, at most this share go the other way. */
const FEW_AGAINST = 0.05;

/** A market, or a common cycle, is no single one of the turned factors. */
function inStep(report: Report, { broad, k }: Reach): string {
  const all = report.factors.series.map((_, i) => correlation(report, i, 0));
  const [along, against] = [1, -1].map(
    (sign) => all.filter((own) => sign * own >= Math.sqrt(MOVED)).length,
  );
  if (broad === 0 || 2 * along <= all.length || against > FEW_AGAINST * along) return "";
  return k === 1
    ? "They rise and fall together."
    : `Above all, ${grouped(along)} rise and fall together, which is ${percent(shareOf(report, 1), 0)} of the variance.`;
}

function table({ factors }: Report, result: Reach, all: Reaching[]): Table {
  return {
    id: "reach",
    title: "How far each factor reaches",
    columns: ["Factor", "Reach", "Series moved", "Share", "Its first series (correlation)"],
    rows: range(result.k).map((j) => {
      const { name, isBroad, moved } = all[j];
      const own = result.correlations[j];
      const first = moved
        .slice(0, FIRST_MEMBERS)
        .map((i) => `${factors.series[i]} (${own[i].toFixed(2)})`);
      const reached = moved.length === 0 ? "Too faint" : isBroad ? "Broad" : "Local";
      const explained = own.reduce((total, value) => total + value * value, 0) / own.length;
      return [name, reached, whole(moved.length), share(explained), first.join("; ")];
    }),
    note: `A factor moves a series if it explains ${percent(MOVED, 0)} of it. These may be correlated, so their shares overlap. The local ones explain ${percent(result.localShare)} together, and the broad ones ${percent(result.broadShare)} more. ${LIMITS}`,
    isOrdered: true,
    place: "folded",
  };
}

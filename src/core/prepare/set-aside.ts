// The periods that are kept out of the count, and get their factors by projection.
import { fromRows, type Matrix } from "../linalg/matrix";
import type { Scaling } from "../linalg/scale";
import type { Draft } from "./draft";
import type { DataSummary, SetAside } from "./summary";

export const summaryOfAside = ({ aside, periods, panel, timeline }: Draft): SetAside[] =>
  aside.map((period) => ({
    period: panel.periods[period],
    after: periods.filter((used) => used < period).length,
    position: timeline?.positions[period] ?? null,
  }));

/** One row a series, with the means and the scales of the periods that are counted. */
export const asideOf = ({ series, aside }: Draft, { means, units }: Scaling): Matrix =>
  fromRows(
    series.map((one, i) => one.aside?.map((value) => (value - means[i]) / units[i]) ?? []),
    aside.length,
  );

/** What belongs to the periods used and to those set aside, in the order of time. */
export function inOrder<T>(used: ArrayLike<T>, aside: ArrayLike<T>, where: SetAside[]): T[] {
  const all = Array.from(used);
  for (const [w, { after }] of where.entries()) all.splice(after + w, 0, aside[w]);
  return all;
}

export function allPeriods({
  periods,
  timeline,
  setAside,
}: DataSummary): Pick<DataSummary, "periods" | "timeline"> {
  const [labels, positions] = [
    setAside.map(({ period }) => period),
    setAside.map(({ position }) => position ?? NaN),
  ];
  return {
    periods: inOrder(periods, labels, setAside),
    timeline: timeline && {
      ...timeline,
      positions: inOrder(timeline.positions, positions, setAside),
    },
  };
}

// The periods that two files share, however each spells them.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { FREQUENCIES } from "../../data/options/table";
import {
  areYears,
  daysBetween,
  frequencyHolding,
  frequencyOfDays,
  PERIODS,
} from "../../data/periods/frequency";
import { calendarPeriods } from "../../data/periods/units";
import type { Periods } from "../../data/time";
import { isEnough } from "../../data/warning";
import { everyOf } from "../../prepare/aggregate";

/**
 * For each of the panel's periods, its index among the observed ones, or -1. A month is the same
 * month whether it is dated by its first day, its last or its name.
 */
export function matchPeriods(panel: Periods, observed: Periods): number[] {
  const [ours, theirs] = keysOf(panel, observed);
  const indices = new Map(theirs.map((key, t) => [key, t]));
  return ours.map((key) => indices.get(key) ?? -1);
}

function keysOf(...sides: [Periods, Periods]): (readonly (string | number)[])[] {
  const [a, b] = sides.map(({ timeline }) => timeline);
  if (a?.kind === "numbers" && b?.kind === "numbers") return [a.positions, b.positions];
  const [ours, theirs] = sides.map(datesOf);
  if (!ours || !theirs) return sides.map(({ periods }) => periods.map((label) => label.trim()));
  const [days, otherDays] = [ours, theirs].map(daysBetween);
  const [name, otherName] = [days, otherDays].map(spacingInWords);
  if (days > 0 && otherDays > 0 && name !== otherName) {
    const longer = Math.max(days, otherDays);
    const every = everyOf(frequencyOfDays(longer));
    const advice =
      every && isEnough(ours.length, (ours.length * days) / longer)
        ? say`Take both to ${remedy("every", `${every}s`, every)}.`
        : "Give both at one frequency.";
    throw new InputError(say`the panel is ${name} and they are ${otherName}. ${advice}`);
  }
  // Steps of no usual length go by the longest period that fits into them.
  const unit = FREQUENCIES.findLast((frequency) => days >= PERIODS[frequency].days[0]);
  if (!unit) return [ours, theirs];
  const keys = [ours, theirs].map((dates, side) =>
    calendarPeriods(sides[side].periods, dates, unit),
  );
  // Uneven dates can fall two to a month, and are then matched by the day.
  return keys.every((own) => new Set(own).size === own.length) ? keys : [ours, theirs];
}

/** Years with a fraction, such as 1990.25, are dates too. */
function datesOf({ timeline }: Periods): number[] | null {
  if (timeline?.kind === "dates") return timeline.positions;
  if (!timeline || !areYears(timeline)) return null;
  return timeline.positions.map((year) =>
    Date.UTC(Math.floor(year), Math.floor(12 * (year % 1) + 0.1)),
  );
}

function spacingInWords(days: number): string {
  const longer = frequencyHolding(days);
  return frequencyOfDays(days) ?? (longer ? `more frequent than ${longer}` : "annual");
}

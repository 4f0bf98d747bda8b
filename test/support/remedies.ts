import Papa from "papaparse";
import { InputError, read } from "../../src";
import { remediesOf } from "../../src/core/base/message";
import { fromText } from "../../src/core/data/options/spec";
import { OPTIONS } from "../../src/core/data/options/table";
import { answerTo } from "../../src/present/labels";

const typedAs = (spec, text) =>
  spec.kind === "list" ? Papa.parse(text, { delimiter: "," }).data[0] : fromText(spec, text);

/** Each answer that the editor offers, and each flag that the message spells out. */
export function waysOn({ question, wording }) {
  // Most of a list of encodings are wrong for any one file, and our files are in the first.
  const choices = question?.choices.slice(0, question.option === "encoding" ? 1 : undefined);
  const answers = choices?.map(({ value }) => answerTo(question, value)) ?? [];
  const flags = remediesOf(wording)
    .filter(({ value }) => value !== undefined)
    .map(({ option, value }) => ({ [option]: typedAs(OPTIONS[option], value) }));
  return [...answers, ...flags];
}

const MOST_STEPS = 4;

/** Where following every remedy ends: in panels, or in refusals that suggest nothing more. */
export async function follow(file, options = {}, steps = 0) {
  try {
    return [{ options, steps, panel: await read(file, options) }];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const ways = steps < MOST_STEPS ? waysOn(error) : [];
    if (ways.length === 0) return [{ options, steps, refusal: error.message }];
    const ends = [];
    for (const way of ways) ends.push(...(await follow(file, { ...options, ...way }, steps + 1)));
    return ends;
  }
}

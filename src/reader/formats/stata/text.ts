// Formats before 118 are in the code page of the computer that saved them, and do not say which. Later
// ones should be in UTF-8, but Stata saves the strings of an older file as it found them.
import { range, spread } from "../../../core/base/numbers";
import type { Log } from "../../log";
import { codePageOf, decodeAs, isUtf8 } from "../text/code-page";
import { encodingNamed, legacyNote } from "../text/encoding";
import type { Observations } from "./observations";

export interface TextDecoding {
  /** From one character a byte. */
  decode(text: string): string;
  report(log: Log): void;
}

const isAscii = (text: string): boolean => !/[\x80-\xff]/.test(text);

/** A string that was cut to its variable's width may end inside a letter. */
function isUnicode(text: string): boolean {
  const whole = text.replace(/[\xc2-\xf4][\x80-\xbf]{0,2}$/, "");
  return isUtf8(text) || (!isAscii(whole) && isUtf8(whole));
}

export async function textDecoding(
  data: Observations,
  given: string | null | undefined,
): Promise<TextDecoding> {
  const legacy = sampleOf(data).filter((text) => !isUnicode(text));
  const guess = legacy.length ? await codePageOf(legacy.join(" ")) : "windows-1252";
  const page = given ? encodingNamed(given) : guess;
  const isAllLegacy = data.dataset.release < 118 && (!!given || legacy.length > 0);
  let wasUsed = false;
  return {
    decode(text) {
      if (isAscii(text)) return text.trim();
      const isLegacy = isAllLegacy || !isUnicode(text);
      wasUsed ||= isLegacy;
      return decodeAs(isLegacy ? page : "utf-8", text).trim();
    },
    report(log) {
      if (wasUsed && !given) log.note(legacyNote(page));
    },
  };
}

function sampleOf(data: Observations): string[] {
  const { variables, rows, width } = data.dataset;
  const strings = range(width)
    .filter((j) => data.isString(j))
    .slice(0, 10);
  const tables = new Set(variables.map(({ labels }) => labels));
  const sample = [
    ...variables.flatMap(({ name, description }) => [name, description]),
    ...[...tables].flatMap((labels) => [...(labels?.values() ?? [])]),
    ...(rows ? spread(rows - 1, 2000) : []).flatMap((row) =>
      strings.map((j) => data.stringAt(row, j)),
    ),
  ];
  return [...new Set(sample.filter((text) => !isAscii(text)))].slice(0, 2000);
}

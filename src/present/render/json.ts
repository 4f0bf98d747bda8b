import { InputError } from "../../core/base/errors";
import type { Report } from "../../core/report";
import { type FirstFormat, upgrade } from "../upgrade";

/**
 * One field a line, and one estimate a line: readable, without a line for every number. It is all
 * ASCII, since PowerShell's `>` decodes a program's output in the console's old code page.
 */
export function reportAsJson(report: Report): string {
  const fields = (value: object, indent: string): string => {
    const entries = Object.entries(value).map(
      ([key, field]) =>
        `${indent}  ${JSON.stringify(key)}: ${field === report.estimates ? fields(field, "  ") : JSON.stringify(field)}`,
    );
    return `{\n${entries.join(",\n")}\n${indent}}`;
  };
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${fields(report, "").replace(/[^\n -~]/g, escaped)}\n`;
}

const PARTS: (keyof Report)[] = [
  "panel",
  "options",
  "requested",
  "eigenvalues",
  "estimates",
  "verdict",
  "warnings",
  "methods",
  "details",
  "data",
  "factors",
];

export function reportFromJson(text: string, name: string): Report {
  const refuse = (cause: string): InputError =>
    new InputError(
      `${name} ${cause}. Open a file saved with "Export" as JSON, or with \`panel-factors estimate --json\`.`,
    );
  let parsed: Partial<Record<keyof Report, unknown>> | null;
  try {
    parsed = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw refuse("is not valid JSON");
  }
  const version = parsed?.formatVersion;
  if (typeof version === "number" && version > 2) {
    throw new InputError(
      `${name} has format ${version}, from a later release. Update Panel Factors to open it.`,
    );
  }
  if (version !== 1 && version !== 2) throw refuse("is not a Panel Factors report");
  const missing = PARTS.find((part) => typeof parsed?.[part] !== "object" || parsed[part] === null);
  if (missing) throw refuse(`is not a whole report: it has no "${missing}"`);
  try {
    return upgrade(parsed as Report | FirstFormat);
  } catch {
    throw refuse("is not a whole report: it has been edited or cut short");
  }
}

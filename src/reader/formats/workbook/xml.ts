// Just enough XML for workbooks, as a stream. No entity is ever looked up or expanded.
import { InputError } from "../../../core/base/errors";
import { quoted } from "../../../core/base/words";
import type { Pause } from "../../source";
import { damaged } from "../faults";
import type { Archive, Entry } from "../packed/archive";
import { remembered } from "../remembered";

/** Called for each tag, by its name without a prefix, with the raw text that follows it. */
export interface Visitor {
  open(name: string, attributes: string, text: string): void;
  close?(name: string, text: string): void;
}

const TAG =
  /<(\/?)(?:[\w.-]+:)?([\w.-]+)(?![\w.:-])([^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*){0,200})>([^<]*)/g;
const MOST_TAG_LENGTH = 2 ** 20;
/** The bytes between two pauses. */
const PIECE_BYTES = 2 ** 15;

export async function scanXml(
  archive: Archive,
  entry: Entry,
  visitor: Visitor,
  pause: Pause,
): Promise<void> {
  let decoder: TextDecoder | undefined;
  let rest = "";
  let done = 0;
  let depth = 0;
  const scan = (text: string): void => {
    TAG.lastIndex = 0;
    for (let tag = TAG.exec(text); tag; tag = TAG.exec(text)) {
      const isEmpty = tag[3].endsWith("/");
      if (!tag[1]) visitor.open(tag[2], tag[3], isEmpty ? "" : tag[4]);
      if (tag[1] || isEmpty) visitor.close?.(tag[2], tag[4]);
      if (!isEmpty) depth += tag[1] ? -1 : 1;
    }
  };
  for await (const chunk of archive.chunks(entry)) {
    decoder ??= new TextDecoder(
      chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8",
    );
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      const text = withoutCdata(
        rest + decoder.decode(chunk.subarray(at, at + PIECE_BYTES), { stream: true }),
      );
      const unclosed = text.indexOf(CDATA);
      const cut = Math.max(
        0,
        text.lastIndexOf("<", unclosed < 0 ? lastWholeTag(text) : unclosed - 1),
      );
      scan(text.slice(0, cut));
      rest = text.slice(cut);
      if (rest.length > MOST_TAG_LENGTH)
        throw new InputError(
          `${archive.name}: a cell in ${quoted(entry.path)} is past the limit of 1 MiB. Save the workbook again without it.`,
        );
      await pause((done + at) / entry.size);
    }
    done += chunk.length;
  }
  scan(rest);
  if (depth !== 0) throw damaged(archive.name, "workbook", `${quoted(entry.path)} is not whole`);
}

const CDATA = "<![CDATA[";

/** A "<" in the last few characters may be the start of CDATA, which belongs to the tag before it. */
const lastWholeTag = (text: string): number => text.length - CDATA.length;

/** One that the text cuts off stays as it is. */
const withoutCdata = (text: string): string =>
  text.replace(/<!\[CDATA\[(.*?)(\]\]>|$)/gs, (whole, inside: string, end: string) =>
    end ? inside.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : whole,
  );

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(x[\da-f]{1,6}|\d{1,7}));/gi,
    (whole, name?: string, code?: string) =>
      name
        ? (ENTITIES[name] ?? whole)
        : String.fromCodePoint(Math.min(0x10ffff, Number(`0${code}`))),
  );
}

const patternOf = remembered(
  (name: string) => new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`),
);

/** One attribute of a tag, under any prefix; "" where the tag has none. */
export function attribute(attributes: string, name: string): string {
  const match = patternOf(name).exec(attributes);
  return match ? unescaped(match[1] ?? match[2]) : "";
}

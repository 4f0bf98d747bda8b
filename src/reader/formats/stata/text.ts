// Formats before 118 are in the code page of the computer that saved them, and do not say which. Later
// ones should be in UTF-8, but Stata saves the strings of an older file as it found them.
import { quoted } from "../../../core/base/words";
import { askEncoding, decoderOf, decodeUtf8, encodingNamed, UNDECODED } from "../text/encoding";

/** From one character a byte. */
export type Decode = (text: string) => string;

const isAscii = (text: string): boolean => !/[\x80-\xff]/.test(text);
const bytesOf = (text: string): Uint8Array => Buffer.from(text, "latin1");

/** A string that was cut to its variable's width may end inside a letter. */
function asUtf8(text: string): string | null {
  const whole = text.replace(/[\xc2-\xf4][\x80-\xbf]{0,2}$/, "");
  return decodeUtf8(bytesOf(text)) ?? (isAscii(whole) ? null : decodeUtf8(bytesOf(whole)));
}

export async function stringDecoder(
  name: string,
  release: number,
  named?: string | null,
): Promise<Decode> {
  const encoding = encodingNamed(named);
  const asNamed = encoding === "utf-8" ? null : await decoderOf(encoding);
  return (text) => {
    if (isAscii(text)) return text.trim();
    const decoded = (release < 118 && asNamed ? null : asUtf8(text)) ?? asNamed?.(bytesOf(text));
    if (decoded && !decoded.includes(UNDECODED)) return decoded.trim();
    const shown = quoted(text.trim().replace(/[\x80-\xff]/g, "?"));
    throw askEncoding(name, `the string ${shown} is not ${encoding}`);
  };
}

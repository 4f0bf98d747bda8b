/** A generous mean width of a letter at the charts' size. Capitals are wider. */
const widthOf = (letter: string): number =>
  /[A-Z%@&mw]/.test(letter)
    ? 8
    : /[ .,:;'|ijlrtf()-]/.test(letter)
      ? 4.2
      : letter > "\u2e7f"
        ? 11.5
        : 7;

export const pixelsOf = (text: string, isBold = false): number =>
  [...text].reduce((total, letter) => total + widthOf(letter), 0) * (isBold ? 1.12 : 1);

/** The user's text, cut to fit. */
export function shortened(text: string, pixels: number, isBold = false): string {
  if (pixelsOf(text, isBold) <= pixels) return text;
  const letters = [...text].slice(0, Math.ceil(pixels / 4));
  while (letters.length > 1 && pixelsOf(`${letters.join("")}…`, isBold) > pixels) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

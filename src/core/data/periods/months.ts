/** English, French, German, Spanish, Italian, Portuguese, Dutch, Swedish, Danish and Norwegian, without accents. */
const NAMES = [
  "january janvier januar janner enero gennaio janeiro januari",
  "february fevrier februar febrero febbraio fevereiro februari",
  "march mars marz maerz mrz marzo marco maart mrt marts",
  "april avril abril aprile",
  "may mai mayo maggio maio mei maj",
  "june juin juni junio giugno junho",
  "july juillet juli julio luglio julho",
  "august aout agosto augustus augusti",
  "september septembre septiembre settembre setembro",
  "october octobre oktober octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december decembre dezember diciembre dicembre dezembro desember",
].map((names) => ` ${names}`);

/** 1 to 12 for a month's name or its first three letters or more; otherwise 0. */
export function monthNumber(word: string): number {
  const plain = word
    .normalize("NFD")
    .replace(/\p{M}|\.$/gu, "")
    .toLowerCase();
  if (!/^[a-z]{3,}$/.test(plain)) return 0;
  return NAMES.findIndex((names) => names.includes(` ${plain}`)) + 1;
}

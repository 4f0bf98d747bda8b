// English, French, German, Spanish, Italian, Portuguese, Dutch, Swedish, Danish, Norwegian, Polish,
// Russian, Turkish, Finnish and Indonesian, without accents.
const NAMES = [
  "january janvier januar janner enero gennaio janeiro januari styczen stycznia январь января ocak tammikuu",
  "february fevrier februar febrero febbraio fevereiro februari luty lutego февраль февраля subat helmikuu",
  "march mars marz maerz mrz marzo marco maart mrt marts marzec marca март марта maaliskuu maret",
  "april avril abril aprile kwiecien kwietnia апрель апреля nisan huhtikuu",
  "may mai mayo maggio maio mei maj maja маи мая mayıs toukokuu",
  "june juin juni junio giugno junho czerwiec czerwca июнь июня haziran kesakuu",
  "july juillet juli julio luglio julho lipiec lipca июль июля temmuz heinakuu",
  "august aout agosto augustus augusti sierpien sierpnia август августа agustos elokuu agustus",
  "september septembre septiembre settembre setembro wrzesien wrzesnia сентябрь сентября eylul syyskuu",
  "october octobre oktober octubre ottobre outubro pazdziernik pazdziernika октябрь октября ekim lokakuu",
  "november novembre noviembre novembro listopad listopada ноябрь ноября kasım marraskuu",
  "december decembre dezember diciembre dicembre dezembro desember grudzien grudnia декабрь декабря aralık joulukuu",
].map((names) => ` ${names}`);

/** 1 to 12 for a month's name or its first three letters or more; otherwise 0. */
export function monthNumber(word: string): number {
  if (word.length < 3) return 0;
  const plain = word
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]|\.$/g, "");
  if (!/^[a-zıа-я]{3,}$/.test(plain)) return 0;
  return NAMES.findIndex((names) => names.includes(` ${plain}`)) + 1;
}

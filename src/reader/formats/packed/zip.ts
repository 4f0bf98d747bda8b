// A zip is a workbook, or an archive whose files are offered as tables.
import { quoted } from "../../../core/base/words";
import type { ByteSource } from "../../source";
import type { BookEntry, Content, Opening } from "../content";
import { NoTable } from "../faults";
import { openOds } from "../workbook/ods";
import { openXlsx } from "../workbook/xlsx";
import { Archive, type Entry } from "./archive";
import { unpacked } from "./inflate";

/** What Finder and Office leave beside the files. */
const LITTER = /(?:^|\/)(?:__MACOSX\/|\.[^/.]|~\$|Thumbs\.db$)/;
const DATA = /\.(?:csv|tsv|tab|txt|dat|xls[xm]?|ods|dta|parquet|gz|zip)$/i;
const ABOUT_DATA = /(?:^|[/_ -])(?:read.?me|licen[cs]e|meta.?data|codebook)[^/]*$/i;

export async function openZip(source: ByteSource, { pause, openInner }: Opening): Promise<Content> {
  const { name } = source;
  const archive = await Archive.open(source);
  if (archive.find("xl/workbook.bin"))
    throw new NoTable(
      `${name}: this is a binary workbook (.xlsb), which cannot be read. Save it as .xlsx.`,
    );
  if (archive.entries.some(({ path }) => /^xl\/(?:workbook\.xml$|worksheets\/)/i.test(path)))
    return openXlsx(archive, pause);
  if (archive.find("content.xml") && archive.find("META-INF/manifest.xml"))
    return openOds(archive, pause);
  const partOf = (entry: Entry): BookEntry => ({
    title: entry.path,
    isAside: !DATA.test(entry.path) || ABOUT_DATA.test(entry.path),
    async open() {
      const inner = `${name}, file ${quoted(entry.path)}`;
      return openInner(await unpacked(inner, () => archive.chunks(entry), pause));
    },
  });
  const parts = archive.entries.filter(({ path }) => !LITTER.test(path)).map(partOf);
  if (parts.length === 0) throw new NoTable(`${name}: the archive is empty. Download it again.`);
  return { kind: "book", parts };
}

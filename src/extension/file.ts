// The user's file, as saved or as edited, and whether it has changed since it was read.
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { posix } from "node:path";
import * as vscode from "vscode";
import type { Stamp } from "../../webview/messages";
import { InputError, messageOf } from "../core/base/errors";
import { withProcess } from "../platform/apart";
import { failure, fileSource } from "../platform/files";
import { isDelimitedText } from "../reader/formats/open";
import { encodingNamed, legacyEncoding } from "../reader/formats/text/encoding";
import { repaired } from "../reader/formats/text/repair";
import { type ByteSource, bytesAt, fromBytes, MAX_FILE_BYTES } from "../reader/source";

export const nameOf = (uri: vscode.Uri): string => posix.basename(uri.path);

/** The files that get the right-click. Their bytes decide how they are read. */
export const EXTENSIONS = "csv tsv tab xlsx xlsm xls ods dta parquet gz zip".split(" ");

export const isTable = (uri: vscode.Uri): boolean =>
  EXTENSIONS.includes(posix.extname(uri.path).slice(1).toLowerCase());

/**
 * Whether the editor can show the file's cells. Its name decides if it is locked, or off the disk, where a
 * look at its bytes would fetch them all.
 */
export async function isText(uri: vscode.Uri): Promise<boolean> {
  const isNamedAsText = !isTable(uri) || /\.(csv|tsv|tab)$/i.test(uri.path);
  if (uri.scheme !== "file") return isNamedAsText;
  return fileSource(uri.fsPath)
    .then(isDelimitedText)
    .catch(() => isNamedAsText);
}

function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(
    (document) => document.uri.toString() === uri.toString(),
  );
}

export function editedDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  const document = openDocument(uri);
  return document?.isDirty || document?.isUntitled ? document : undefined;
}

const hashOf = (text: string): string => createHash("sha256").update(text).digest("hex");

export interface Snapshot {
  source: ByteSource;
  stamp: Stamp;
  /** The editor has decoded it already, so an encoding option does not apply. */
  isEdited: boolean;
}

/** The editor's names for encodings, where they are not the web's without hyphens. */
const WEB_NAMES: Record<string, string> = {
  shiftjis: "shift_jis",
  eucjp: "euc-jp",
  euckr: "euc-kr",
  cp950: "big5",
  big5hkscs: "big5",
  koi8r: "koi8-r",
  koi8u: "koi8-u",
  macroman: "macintosh",
};

/** The legacy encoding that the document is open in, or that the settings give it. */
export function legacyEncodingOf(uri: vscode.Uri): string | undefined {
  // Documents have said their encoding since VS Code 1.100.
  const document: (vscode.TextDocument & { encoding?: string }) | undefined = openDocument(uri);
  const name =
    document?.encoding ?? vscode.workspace.getConfiguration("files", uri).get("encoding", "utf8");
  if (name.startsWith("utf")) return undefined;
  return WEB_NAMES[name] ?? name.replace(/^(windows|iso8859)(\d+)$/, "$1-$2");
}

/** Node has no DOS code pages, for one. */
function isDecodable(encoding: string): boolean {
  try {
    return !!encodingNamed(encoding);
  } catch {
    return false;
  }
}

/**
 * Unsaved edits if there are some. A saved file is read from disk, since the editor stops at 50 MB.
 * `encoding` is the one that the user chose for it, if any.
 */
export async function snapshot(uri: vscode.Uri, encoding?: string | null): Promise<Snapshot> {
  const fromText = (text: string): ByteSource => fromBytes(nameOf(uri), Buffer.from(text));
  const text = editedDocument(uri)?.getText();
  if (text !== undefined) {
    const stamp = { length: text.length, hash: hashOf(text) };
    return { source: fromText(await withLostLetters(uri, text, encoding)), stamp, isEdited: true };
  }
  const { source, stamp } = await saved(uri);
  const legacy = encoding ? undefined : legacyEncodingOf(uri);
  if (!legacy || isDecodable(legacy))
    return { source: { ...source, legacyEncoding: legacy }, stamp, isEdited: false };
  const shown = (await isDelimitedText(source)) ? openDocument(uri)?.getText() : undefined;
  return {
    source: shown === undefined ? source : fromText(shown),
    stamp,
    isEdited: shown !== undefined,
  };
}

async function saved(uri: vscode.Uri): Promise<Omit<Snapshot, "isEdited">> {
  const name = nameOf(uri);
  const stamp = await savedStamp(uri);
  if (uri.scheme === "file") return { source: withProcess(await fileSource(uri.fsPath)), stamp };
  const source =
    stamp.size > MAX_FILE_BYTES
      ? { name, size: stamp.size, chunks: () => [] }
      : withProcess(fromBytes(name, await savedBytes(uri)));
  return { source, stamp };
}

/** A legacy file that is open as UTF-8 has lost its accented letters, which the saved one still has. */
async function withLostLetters(
  uri: vscode.Uri,
  text: string,
  given?: string | null,
): Promise<string> {
  if (!text.includes("\ufffd") || !(await savedStamp(uri).catch(() => null))) return text;
  const { source } = await saved(uri);
  const bytes = await bytesAt(source, 0, source.size);
  if (isUtf8(bytes) || legacyEncodingOf(uri)) return text;
  const encoding = given ? encodingNamed(given) : await legacyEncoding(source);
  const whole = repaired(text, bytes, encoding);
  if (whole !== null) return whole;
  throw new InputError(
    `${source.name} is in ${encoding} but is open as UTF-8, so the edited names have lost letters, and saving would lose them for good. ` +
      "Revert the file, choose Reopen with Encoding in the status bar, and edit it again.",
  );
}

/** Throws a failure of the editor's file system, whose codes are not Node's, in the user's words. */
function unreadable(uri: vscode.Uri, error: unknown): never {
  const code = (error as Partial<vscode.FileSystemError> | null)?.code;
  if (code === "NoPermissions") throw failure("read", nameOf(uri), { code: "EACCES" });
  const cause =
    code === "FileNotFound" || uri.scheme === "untitled"
      ? "it has been moved or deleted. Put it back, or choose another file."
      : `the editor could not reach it (${messageOf(error)}). Check that its drive or server is connected and that no other program has it open.`;
  throw new InputError(`Cannot read ${nameOf(uri)}: ${cause}`);
}

async function savedStamp(uri: vscode.Uri): Promise<{ size: number; mtime: number }> {
  return vscode.workspace.fs.stat(uri).then(
    ({ size, mtime }) => ({ size, mtime }),
    (error) => unreadable(uri, error),
  );
}

export async function savedBytes(uri: vscode.Uri): Promise<Uint8Array> {
  return vscode.workspace.fs.readFile(uri).then(undefined, (error) => unreadable(uri, error));
}

export async function hasChanged(uri: vscode.Uri, stamp: Stamp): Promise<boolean> {
  if ("hash" in stamp) {
    const text = openDocument(uri)?.getText();
    return text?.length !== stamp.length || hashOf(text) !== stamp.hash;
  }
  const now = editedDocument(uri) ? null : await savedStamp(uri).catch(() => null);
  return now?.size !== stamp.size || now.mtime !== stamp.mtime;
}

/** Calls back, a moment later, when the file is edited, saved, changed on disk or deleted. */
export function watch(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const notice = (changed: vscode.Uri): void => {
    if (changed.toString() !== uri.toString()) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, 150);
  };
  // The name itself could hold glob characters, so the whole folder is watched.
  const watcher =
    uri.scheme === "untitled"
      ? null
      : vscode.workspace.createFileSystemWatcher(
          new vscode.RelativePattern(vscode.Uri.joinPath(uri, ".."), "*"),
        );
  return vscode.Disposable.from(
    ...(watcher
      ? [
          watcher,
          watcher.onDidChange(notice),
          watcher.onDidCreate(notice),
          watcher.onDidDelete(notice),
        ]
      : []),
    vscode.workspace.onDidChangeTextDocument(({ document }) => notice(document.uri)),
    vscode.workspace.onDidCloseTextDocument((document) => notice(document.uri)),
    { dispose: () => clearTimeout(timer) },
  );
}

// The user's file, as saved or as edited, and whether it has changed since it was read.
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { posix } from "node:path";
import * as vscode from "vscode";
import type { Stamp } from "../../webview/messages";
import { InputError, messageOf } from "../core/base/errors";
import { bytesSource, failure, fileSource } from "../platform/files";
import { pacer } from "../platform/runner";
import { isDelimitedText } from "../reader/formats/open";
import { type ByteSource, MAX_FILE_BYTES } from "../reader/source";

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

function editedDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  const document = openDocument(uri);
  return document?.isDirty || document?.isUntitled ? document : undefined;
}

/** The editor shares no document over 50 MB, nor that of another extension's editor. Their tabs still tell. */
export const isEdited = (uri: vscode.Uri): boolean =>
  !!editedDocument(uri) ||
  vscode.window.tabGroups.all.some(({ tabs }) =>
    tabs.some(({ isDirty, input }) => {
      const shown = input as Partial<vscode.TabInputText & vscode.TabInputTextDiff> | undefined;
      return isDirty && (shown?.uri ?? shown?.modified)?.toString() === uri.toString();
    }),
  );

/** The longest that reading holds the extension host, in milliseconds, give or take one chunk. */
export const HOLD_MS = 4;

/** Of a file's content, whether it is saved or edited. The editor's text has no byte-order mark. */
async function hashOf(source: ByteSource): Promise<string> {
  const hash = createHash("sha256");
  const breathe = pacer(undefined, HOLD_MS);
  let isFirst = true;
  for await (const chunk of source.chunks()) {
    const isMarked = isFirst && MARK.equals(chunk.subarray(0, MARK.length));
    hash.update(isMarked ? chunk.subarray(MARK.length) : chunk);
    isFirst = false;
    await breathe();
  }
  return hash.digest("hex");
}

const MARK = Buffer.from("\ufeff");

const textSource = (uri: vscode.Uri, text: string): ByteSource =>
  bytesSource(nameOf(uri), Buffer.from(text));

async function savedSource(uri: vscode.Uri, size: number): Promise<ByteSource> {
  const name = nameOf(uri);
  if (size > MAX_FILE_BYTES) return { name, size, chunks: () => [] };
  return uri.scheme === "file" ? fileSource(uri.fsPath) : bytesSource(name, await savedBytes(uri));
}

export interface Snapshot {
  source: ByteSource;
  stamp: Stamp;
  /** What to read the source with. */
  encoding: string | null;
}

/** The encoding that the document is open in, or would be. Null for UTF-8, and for a file that is not text. */
export async function editorEncoding(uri: vscode.Uri): Promise<string | null> {
  const files = (scope: vscode.ConfigurationScope): vscode.WorkspaceConfiguration =>
    vscode.workspace.getConfiguration("files", scope);
  if (!(await isText(uri))) return null;
  // Only a document knows its language. Since VS Code 1.100 it knows its encoding too.
  const goesByLanguage = files(uri).inspect("encoding")?.languageIds?.length;
  const document: (vscode.TextDocument & { encoding?: string }) | undefined = goesByLanguage
    ? await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined)
    : openDocument(uri);
  const name = document?.encoding ?? files(document ?? uri).get("encoding", "utf8");
  return name.startsWith("utf8") ? null : name;
}

/**
 * Unsaved edits if there are some. A saved file is read from disk, since the editor stops at 50 MB.
 * `chosen` is the encoding that the user chose for it, if any.
 */
export async function snapshot(uri: vscode.Uri, chosen?: string | null): Promise<Snapshot> {
  const name = nameOf(uri);
  const text = editedDocument(uri)?.getText();
  if (text !== undefined) {
    await refuseLostLetters(uri, text);
    const source = textSource(uri, text);
    return { source, stamp: { hash: await hashOf(source) }, encoding: null };
  }
  if (isEdited(uri))
    throw new InputError(
      `${name} has unsaved edits, which the editor does not share for a file of this size or kind. Save it, and run again.`,
    );
  const saved = await savedStamp(uri);
  const source = await savedSource(uri, saved.size);
  const stamp = { ...saved, hash: await hashOf(source) };
  return { source, stamp, encoding: chosen ?? (await editorEncoding(uri)) };
}

/** A file that is open in the wrong encoding shows U+FFFD for the letters that the saved one still has. */
async function refuseLostLetters(uri: vscode.Uri, text: string): Promise<void> {
  const lost = text.indexOf("\ufffd");
  if (lost < 0 || isUtf8(await savedBytes(uri).catch(() => new Uint8Array()))) return;
  throw new InputError(
    `${nameOf(uri)}, line ${text.slice(0, lost).split("\n").length}: the file is open in the wrong encoding, so letters are lost from your edited text, and saving would lose them from the file. ` +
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

export async function savedStamp(uri: vscode.Uri): Promise<{ size: number; mtime: number }> {
  return vscode.workspace.fs.stat(uri).then(
    ({ size, mtime }) => ({ size, mtime }),
    (error) => unreadable(uri, error),
  );
}

export async function savedBytes(uri: vscode.Uri): Promise<Uint8Array> {
  return vscode.workspace.fs.readFile(uri).then(undefined, (error) => unreadable(uri, error));
}

export const isOnDisk = (uri: vscode.Uri): Promise<boolean> =>
  savedStamp(uri).then(Boolean, () => false);

/** The saved file that each stamp was last found to stand for, so that its bytes are not read at every hover. */
const matched = new WeakMap<Stamp, string>();

/** By its content: a file that was saved again, touched or edited back is the same file. */
export async function hasChanged(uri: vscode.Uri, stamp: Stamp): Promise<boolean> {
  const isTextSame = async (): Promise<boolean> => {
    // After a reload, the editor opens a back tab's document only when it is asked to.
    const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
    return !!document && (await hashOf(textSource(uri, document.getText()))) === stamp.hash;
  };
  if (isEdited(uri) || uri.scheme === "untitled")
    return !(isEdited(uri) || openDocument(uri)) || !(await isTextSame());
  const now = await savedStamp(uri).catch(() => null);
  if (!now) return true;
  const when = `${now.size} ${now.mtime}`;
  if (when === `${stamp.size} ${stamp.mtime}` || when === matched.get(stamp)) return false;
  if (stamp.size !== undefined && stamp.size !== now.size) return true;
  const hash = await savedSource(uri, now.size)
    .then(hashOf)
    .catch(() => null);
  // Edits that were saved in another encoding than UTF-8 have other bytes.
  if (hash !== stamp.hash) return stamp.size !== undefined || !(await isTextSame());
  matched.set(stamp, when);
  return false;
}

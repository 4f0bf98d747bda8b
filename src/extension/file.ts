// The user's file, as saved or as edited, and whether it has changed since it was read.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import * as vscode from "vscode";
import type { Stamp } from "../../webview/messages";
import { InputError } from "../core/base/errors";
import { fileSource } from "../platform/files";
import { type ByteSource, fromBytes, MAX_FILE_BYTES } from "../reader/source";

export const nameOf = (uri: vscode.Uri): string => posix.basename(uri.path);

export const isTable = (uri: vscode.Uri): boolean => /\.(csv|tsv|tab)$/i.test(uri.path);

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

/** Unsaved edits if there are some. A saved file is read from disk, since the editor stops at 50 MB. */
export async function snapshot(uri: vscode.Uri): Promise<Snapshot> {
  const name = nameOf(uri);
  const text = editedDocument(uri)?.getText();
  if (text !== undefined) {
    return {
      source: fromBytes(name, Buffer.from(text)),
      stamp: { length: text.length, hash: hashOf(text) },
      isEdited: true,
    };
  }
  const stamp = await savedStamp(uri);
  if (!stamp)
    throw new InputError(
      `Cannot read ${name}: it has been moved or deleted. Put it back, or choose another file.`,
    );
  if (uri.scheme === "file")
    return { source: await fileSource(uri.fsPath), stamp, isEdited: false };
  const source =
    stamp.size > MAX_FILE_BYTES
      ? { name, size: stamp.size, chunks: () => [] }
      : fromBytes(name, await vscode.workspace.fs.readFile(uri));
  return { source, stamp, isEdited: false };
}

async function savedStamp(uri: vscode.Uri): Promise<{ size: number; mtime: number } | null> {
  try {
    const { size, mtime } = await vscode.workspace.fs.stat(uri);
    return { size, mtime };
  } catch {
    return null;
  }
}

export async function hasChanged(uri: vscode.Uri, stamp: Stamp): Promise<boolean> {
  if ("hash" in stamp) {
    const text = openDocument(uri)?.getText();
    return text?.length !== stamp.length || hashOf(text) !== stamp.hash;
  }
  const now = editedDocument(uri) ? null : await savedStamp(uri);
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

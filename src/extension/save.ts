// Asks where an export should go, and writes it there.
import * as vscode from "vscode";
import { InputError } from "../core/base/errors";
import { failure } from "../platform/files";
import { writeWhole } from "../platform/write";
import { nameOf } from "./file";
import { confirm } from "./notify";

/** The name of each kind of file in the dialog, and the extensions that it may have. */
const FILE_TYPES: Record<string, [name: string, ...others: string[]]> = {
  html: ["HTML", "htm"],
  json: ["JSON"],
  md: ["Markdown", "markdown"],
  tex: ["LaTeX"],
  csv: ["CSV"],
  svg: ["SVG"],
  png: ["PNG"],
  pdf: ["PDF"],
};

async function askTarget(input: vscode.Uri, ending: string): Promise<vscode.Uri | undefined> {
  const folder =
    input.scheme === "untitled"
      ? vscode.workspace.workspaceFolders?.[0]?.uri
      : vscode.Uri.joinPath(input, "..");
  const name = nameOf(input).replace(/(\.factors)?\.\w+(\.gz)?$/, "") + ending;
  const extension = ending.slice(ending.lastIndexOf(".") + 1);
  const [type, ...others] = FILE_TYPES[extension];
  const extensions = [extension, ...others];
  const chosen = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { [type]: extensions },
    saveLabel: "Export",
  });
  if (!chosen || extensions.some((one) => chosen.path.toLowerCase().endsWith(`.${one}`)))
    return chosen;
  // Not every system's dialog adds the extension. It has then not asked about this file either.
  const target = chosen.with({ path: `${chosen.path.replace(/\.$/, "")}.${extension}` });
  const exists = await vscode.workspace.fs.stat(target).then(Boolean, () => false);
  const mayWrite =
    !exists ||
    (await vscode.window.showWarningMessage(
      `${nameOf(target)} already exists. Replace it?`,
      { modal: true },
      "Replace",
    ));
  return mayWrite ? target : undefined;
}

/** Offers the input's name with `ending`. It overwrites neither the input nor the `others` that were read. */
export async function saveBeside(
  input: vscode.Uri,
  others: readonly string[],
  ending: string,
  content: Uint8Array,
): Promise<boolean> {
  const target = await askTarget(input, ending);
  if (!target) return false;
  if (target.scheme === "file") await writeWhole(target.fsPath, content, [input.fsPath, ...others]);
  else await writeVirtual(target, content, input);
  confirm(`Saved ${nameOf(target)}`);
  return true;
}

/** For a file system that only the editor can reach. */
async function writeVirtual(
  target: vscode.Uri,
  content: Uint8Array,
  input: vscode.Uri,
): Promise<void> {
  if (target.toString().toLowerCase() === input.toString().toLowerCase()) {
    throw new InputError(
      `${nameOf(target)} is the input, which is never overwritten. Choose another name.`,
    );
  }
  const { fs } = vscode.workspace;
  const old = await fs.stat(target).then(undefined, () => null);
  if ((old?.permissions ?? 0) & vscode.FilePermission.Readonly)
    throw failure("write", nameOf(target), { code: "EACCES" });
  const draft = target.with({ path: `${target.path}.${process.pid}.tmp` });
  try {
    await fs.writeFile(draft, content);
    await fs.rename(draft, target, { overwrite: true });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => {});
    throw error;
  }
}

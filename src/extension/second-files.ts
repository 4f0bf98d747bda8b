// A report's record names its files of groups and of observed series. They are read when it runs.
import * as vscode from "vscode";
import type { Stamp } from "../../webview/messages";
import { InputError } from "../core/base/errors";
import { remedy, say } from "../core/base/message";
import { FILE_OPTIONS } from "../core/data/options/shared";
import type { Groups, ObservedData, Options } from "../core/data/options/types";
import { pacer } from "../platform/runner";
import { readGroups } from "../reader/groups";
import { asObserved, readObserved } from "../reader/observed";
import { hasChanged, snapshot } from "./file";

type Content = Groups | ObservedData;

export const groupsIn = ({ fsPath }: vscode.Uri): Groups => ({ members: [], file: fsPath });

export const observedIn = ({ fsPath }: vscode.Uri): ObservedData => ({
  series: [],
  periods: [],
  values: [],
  file: fsPath,
});

export class SecondFiles {
  private readonly last = new Map<string, { asked: string; stamp: Stamp; content: Content }>();

  /** The options with those files' contents. They are on the same disk as the panel's file, `near`. */
  async filled(near: vscode.Uri, options: Options): Promise<Options> {
    const filled: Record<string, Content> = {};
    for (const key of Object.keys(FILE_OPTIONS)) {
      const { file } = (options[key as keyof Options] ?? {}) as Partial<Content>;
      if (!file) continue;
      const onDisk = vscode.Uri.file(file);
      const uri = ["file", "untitled"].includes(near.scheme)
        ? onDisk
        : near.with({ path: onDisk.path });
      filled[key] = await this.read(key, uri, options).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(say`${error.wording}${remedy(key, "")}`);
      });
    }
    return { ...options, ...filled };
  }

  private async read(key: string, uri: vscode.Uri, options: Options): Promise<Content> {
    const isObserved = FILE_OPTIONS[key].kind === "series";
    const { observedTable, observedSeries, periodOrder } = isObserved ? options : ({} as Options);
    const asked = JSON.stringify([uri.path, observedTable, observedSeries, periodOrder]);
    const last = this.last.get(key);
    if (last?.asked === asked && !(await hasChanged(uri, last.stamp))) return last.content;
    const { source, stamp, encoding } = await snapshot(uri);
    const content = isObserved
      ? asObserved(
          await readObserved(source, options, { pause: pacer() }, encoding),
          options,
          uri.fsPath,
        )
      : { members: await readGroups(source, encoding), file: uri.fsPath };
    this.last.set(key, { asked, stamp, content });
    return content;
  }
}

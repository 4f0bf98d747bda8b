// How far a run has got, for where its page cannot say.
import * as vscode from "vscode";
import type { FileReport } from "./analysis";
import { withoutLinks } from "./notify";

/** A quick run needs no notification. */
const NOTIFY_AFTER_MS = 1000;

/**
 * While a run's page is hidden, a notification gives its progress and a way to cancel it. Returns
 * what to call when the run or the page's visibility changes.
 */
export function progressWhileHidden(analysis: FileReport, isHidden: () => boolean): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let open: { report(message: string): void; close(): void } | undefined;
  const show = (): void => {
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: withoutLinks(`Factors of ${analysis.shown.name}`),
      cancellable: true,
    };
    void vscode.window.withProgress(options, (progress, token) => {
      token.onCancellationRequested(() => analysis.cancel());
      return new Promise<void>((close) => {
        open = { report: (message) => progress.report({ message }), close };
        follow();
      });
    });
  };
  const follow = (): void => {
    const { status } = analysis;
    if (status.kind === "running" && isHidden()) {
      const { stage, done } = status;
      timer ??= setTimeout(show, NOTIFY_AFTER_MS);
      open?.report(done === undefined ? stage : `${stage}: ${Math.round(100 * done)}%`);
      return;
    }
    clearTimeout(timer);
    open?.close();
    [timer, open] = [undefined, undefined];
  };
  return follow;
}

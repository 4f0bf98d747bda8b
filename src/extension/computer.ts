import type * as vscode from "vscode";
import type { Stamp } from "../../webview/messages";
import { QUICK_DIAGNOSTICS_CELLS } from "../core/analyses/registry";
import type { Place } from "../core/base/errors";
import { pick } from "../core/data/options/spec";
import { READ_OPTIONS, VARIABLE_OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import type { Report } from "../core/report";
import { Engine, type Listener } from "../engine/client";
import { pacer } from "../platform/runner";
import type { ReadResult } from "../reader/read";
import { readVariables } from "../reader/variables";
import { editorEncoding, hasChanged, snapshot } from "./file";

/** The longest that reading holds the extension host, in milliseconds, give or take one chunk. */
const HOLD_MS = 4;

/** What is known of the panel that the child holds. The host keeps none of its values. */
interface Loaded {
  stamp: Stamp;
  reading: string;
  /** The editor's, which the user can change without changing the file. */
  encoding: string | null;
  series: string[];
  periods: string[];
  locate: ReadResult["locate"];
}

const readingOf = (options: Options): string =>
  JSON.stringify(Object.entries(pick({ ...READ_OPTIONS, ...VARIABLE_OPTIONS }, options)).sort());

/** Reads one file and runs it in a child process. It reads again only if something has changed. */
export class Computer {
  readonly engine: Engine;
  private loaded?: Loaded;

  constructor(
    private readonly uri: vscode.Uri,
    script: string,
  ) {
    this.engine = new Engine(script);
  }

  /** What the latest run is computed from. */
  get stamp(): Stamp | null {
    return this.loaded?.stamp ?? null;
  }

  locate(series: string, period: string): Place | null {
    const { loaded } = this;
    const [i, t] = [loaded?.series.indexOf(series) ?? -1, loaded?.periods.indexOf(period) ?? -1];
    return loaded && i >= 0 && t >= 0 ? loaded.locate(i, t) : null;
  }

  /** Whether the child holds the file as it was at `stamp`, read as these options say. */
  holds(options: Options, stamp: Stamp | null): boolean {
    const { loaded, engine } = this;
    const isSame = JSON.stringify(loaded?.stamp) === JSON.stringify(stamp);
    return isSame && loaded?.reading === readingOf(options) && engine.hasPanel;
  }

  async run(options: Options, signal: AbortSignal, listener: Listener): Promise<Report> {
    let { loaded } = this;
    const isCurrent =
      loaded &&
      this.holds(options, loaded.stamp) &&
      loaded.encoding === (await editorEncoding(this.uri)) &&
      !(await hasChanged(this.uri, loaded.stamp));
    signal.throwIfAborted();
    if (!isCurrent || !loaded) loaded = await this.load(options, signal, listener);
    const diagnostics = loaded.series.length * loaded.periods.length <= QUICK_DIAGNOSTICS_CELLS;
    return this.engine.run({ diagnostics, ...options }, listener);
  }

  async load(
    options: Options,
    signal: AbortSignal,
    { onProgress }: Listener = {},
  ): Promise<Loaded> {
    const reading = readingOf(options);
    this.loaded = undefined;
    this.engine.stop();
    this.engine.start();
    const breathe = pacer(signal, HOLD_MS);
    let reported = 0;
    const pause = (done?: number): Promise<void> => {
      if (done !== undefined && Math.abs(done - reported) >= 0.02) {
        reported = done;
        onProgress?.("Reading the file", done);
      }
      return breathe();
    };
    const { source, stamp, encoding } = await snapshot(this.uri, options.encoding);
    const inEditor = await editorEncoding(this.uri);
    const { panel, locate } = await readVariables(
      source,
      { ...options, encoding },
      { pause, willCount: true },
    );
    signal.throwIfAborted();
    await this.engine.load(panel);
    signal.throwIfAborted();
    this.loaded = {
      stamp,
      reading,
      encoding: inEditor,
      series: panel.series,
      periods: panel.periods,
      locate,
    };
    return this.loaded;
  }
}

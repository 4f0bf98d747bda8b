import type * as vscode from "vscode";
import { version } from "../../package.json";
import type { Stamp } from "../../webview/messages";
import { QUICK_DIAGNOSTICS_CELLS } from "../core/analyses/registry";
import type { Costly } from "../core/analyses/run";
import type { Place } from "../core/base/errors";
import { pick } from "../core/data/options/spec";
import { READ_OPTIONS, VARIABLE_OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import type { Report } from "../core/report";
import { Engine, type Listener } from "../engine/client";
import type { Peek, Peeked } from "../engine/peek";
import { pacer } from "../platform/runner";
import type { ReadResult } from "../reader/read";
import { readVariables } from "../reader/variables";
import { editorEncoding, HOLD_MS, hasChanged, snapshot } from "./file";
import { cellKey } from "./record";
import { SecondFiles } from "./second-files";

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

/** A result that took minutes: the reading of the file that it is of, its key there, and itself. */
export type Kept = [reading: string, ...Parameters<Costly["set"]>];

const MOST_KEPT = 12;

/** Reads one file and runs it in a child process. It reads again only if something has changed. */
export class Computer {
  readonly engine: Engine;
  private readonly secondFiles = new SecondFiles();
  private loaded?: Loaded;

  /** `costly` outlives the child, which gets it with every run. */
  constructor(
    public uri: vscode.Uri,
    script: string,
    public costly: Kept[] = [],
  ) {
    this.engine = new Engine(script);
  }

  /** The panel that the child holds has the old name. */
  move(uri: vscode.Uri): void {
    [this.uri, this.loaded] = [uri, undefined];
  }

  /** What the latest run is computed from. */
  get stamp(): Stamp | null {
    return this.loaded?.stamp ?? null;
  }

  /** Of the cells that the report's warnings name. */
  placesOf({ warnings, screens }: Report): Record<string, Place> {
    const { loaded } = this;
    const all = [...warnings, ...(screens ?? []).flatMap(({ warning }) => warning ?? [])];
    const places = all
      .flatMap(({ cells = [] }) => cells)
      .flatMap(({ series, period }) => {
        if (!loaded || period === undefined) return [];
        const [i, t] = [loaded.series.indexOf(series), loaded.periods.indexOf(period)];
        const place = i >= 0 && t >= 0 && loaded.locate(i, t);
        return place ? [[cellKey(series, period), place]] : [];
      });
    return Object.fromEntries(places);
  }

  /** Whether the child holds the file as it was at `stamp`, read as these options say. */
  holds(options: Options, stamp: Stamp | null): boolean {
    const { loaded, engine } = this;
    // The first releases stamped a saved file with its size and time alone.
    const isSame = stamp?.hash
      ? stamp.hash === loaded?.stamp.hash
      : stamp?.mtime === loaded?.stamp.mtime;
    return isSame && loaded?.reading === readingOf(options) && engine.hasPanel;
  }

  /** With `isSparing`, an analysis that takes minutes is not run anew. */
  async run(
    options: Options,
    signal: AbortSignal,
    listener: Listener,
    isSparing = false,
  ): Promise<Report> {
    let { loaded } = this;
    const isCurrent =
      loaded &&
      this.holds(options, loaded.stamp) &&
      loaded.encoding === (await editorEncoding(this.uri)) &&
      !(await hasChanged(this.uri, loaded.stamp));
    signal.throwIfAborted();
    if (!isCurrent || !loaded) loaded = await this.load(options, signal, listener);
    const diagnostics = loaded.series.length * loaded.periods.length <= QUICK_DIAGNOSTICS_CELLS;
    const filled = await this.secondFiles.filled(this.uri, options);
    signal.throwIfAborted();
    const reading = JSON.stringify([version, loaded.stamp.hash, loaded.reading, loaded.encoding]);
    const isOwn = ([of]: Kept): boolean => of === reading;
    const costly: Costly = new Map(this.costly.filter(isOwn).map(([, ...kept]) => kept));
    const report = await this.engine.run({ diagnostics, ...filled }, listener, {
      costly,
      isSparing,
    });
    const own = [...costly].map((kept): Kept => [reading, ...kept]);
    this.costly = [...this.costly.filter((one) => !isOwn(one)), ...own].slice(-MOST_KEPT);
    return report;
  }

  async peek(peek: Peek, options: Options): Promise<Peeked[Peek["kind"]]> {
    return this.engine.peek(peek, await this.secondFiles.filled(this.uri, options));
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
      { ...(await this.secondFiles.filled(this.uri, options)), encoding },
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

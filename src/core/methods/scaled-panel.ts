import type { Gaps } from "../linalg/explained";
import type { Matrix } from "../linalg/matrix";
import { scaledCopy } from "../linalg/scale";
import { type Spectrum, spectrumOf } from "../linalg/spectrum";

const MOST_REMEMBERED = 40;

/** A prepared panel, with what has been computed from it. It outlives a change of options. */
export class ScaledPanel {
  private readonly remembered = new Map<string, unknown>();
  private standard?: ScaledPanel;

  constructor(
    /** One row a series. */
    readonly x: Matrix,
    private readonly isStandardized: boolean,
    readonly names: readonly string[] = [],
    readonly gaps: Gaps = [],
    readonly spectrum: Spectrum = spectrumOf(x),
  ) {}

  /** For the methods that standardise whatever the user's scaling. */
  get standardized(): ScaledPanel {
    this.standard ??= this.isStandardized
      ? this
      : new ScaledPanel(scaledCopy(this.x, "standardize"), true);
    return this.standard;
  }

  /** Computes once for each key. The key must hold everything that the result depends on. */
  async remember<T>(key: unknown[], compute: () => T | Promise<T>): Promise<T> {
    const id = JSON.stringify(key);
    const value = this.remembered.has(id) ? (this.remembered.get(id) as T) : await compute();
    this.remembered.delete(id);
    this.remembered.set(id, value);
    if (this.remembered.size > MOST_REMEMBERED) {
      this.remembered.delete(this.remembered.keys().next().value ?? id);
    }
    return value;
  }
}

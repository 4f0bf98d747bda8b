// The hover over a header of several rows, with as much of the editor as it needs.
import { expect, it, vi } from "vitest";
import { estimate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { hoverProvider } from "../../src/extension/hover";
import { month, NAMES, text, x } from "../support/tables";

vi.mock("vscode", () => ({
  workspace: { getConfiguration: () => ({ get: () => true }) },
  Range: class {},
  MarkdownString: String,
  Hover: class {
    constructor(readonly contents) {}
  },
}));

const FIELDS = `Price,${["Close", "Volume"].flatMap((field) => NAMES.map(() => field))}`;
const TICKERS = `Ticker,${NAMES},${NAMES}`;

it.each([
  ["Close", [FIELDS, TICKERS], false],
  ["Close", [FIELDS, TICKERS], true],
  ["Close", [TICKERS, FIELDS], false],
  ["all", [FIELDS, TICKERS], false],
  ["all", [TICKERS, FIELDS], false],
])(
  "shows a ticker's series under yfinance's header, with the value %s (%#)",
  async (value, header, isStale) => {
    const lines = [
      ...header,
      "Date,,,,,,,,",
      ...range(30).map((t) => `${month(t)},${range(8).map((i) => x(t * t, i + t))}`),
    ];
    const report = await estimate(text(lines), { value, transform: "none" });
    const { provideHover } = hoverProvider(() => ({ report, checkStale: async () => isStale }));
    const position = { line: header.indexOf(TICKERS), character: TICKERS.indexOf("box") };
    const hover = await provideHover({ lineAt: (n) => ({ text: lines[n] }) }, position);
    expect(String(hover?.contents)).toMatch(/box[\w ]*\*\*: R²/);
  },
);

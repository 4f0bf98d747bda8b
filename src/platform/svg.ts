// The entry of the bundle chart.js: the page's charts, drawn without a browser.

import { parseHTML } from "linkedom";
import type { Chart } from "../present/charts/chart";
import { drawForPrint } from "../present/charts/draw";

export const chartAsSvg = (chart: Chart): string =>
  drawForPrint(chart, parseHTML("<!doctype html><html></html>").document);

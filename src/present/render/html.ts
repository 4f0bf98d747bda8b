import type { Report } from "../../core/report";

/** The built page's script and style sheet. */
export interface PageAssets {
  script: string;
  style: string;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The whole report in one file. Its policy forbids every request, so it works offline. */
export function reportAsHtml(report: Report, { script, style }: PageAssets): string {
  const title = `Factors of ${report.source?.name ?? "a panel"}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style>${style}</style>
</head>
<body class="standalone">
<noscript><h1>${escapeHtml(report.verdict.headline)}</h1><p>${escapeHtml(report.verdict.advice)} The rest of this report needs JavaScript.</p></noscript>
<main id="page"></main>
<script type="application/json" id="report">${JSON.stringify(report).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}

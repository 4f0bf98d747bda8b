/** The family "ahn-perez" has the command panelFactors.estimateAhnPerez. */
export function commandOfFamily(family: string): string {
  return `panelFactors.estimate${family.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase())}`;
}

/** The published counts that a reader will look for. They need only the eigenvalues, so every recount has them. */
export const WELL_KNOWN = ["ICp2", "ED", "ER", "GR"];

/** Those of them that look for a gap in the scree. */
export const GAP_METHODS = ["ED", "ER", "GR"];

/** What our rule goes by among the methods' ids. */
export const RULE = "recommended";

export const TARGETS = ["method", "visitor", "match"] as const;
export type Target = (typeof TARGETS)[number];

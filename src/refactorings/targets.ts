/** The rewrites that suit any dispatch. */
export const TARGETS = ["method", "visitor", "match"] as const;
export type Target = (typeof TARGETS)[number];

/** The rewrites that move no code: they give the types what a test, a cast or an override made up for. */
export const TYPE_TARGETS = ["pull-up", "type-parameter"] as const;
export type TypeTarget = (typeof TYPE_TARGETS)[number];

/** All that `--to` takes. */
export const ALL_TARGETS = [...TARGETS, ...TYPE_TARGETS] as const;
export type AnyTarget = Target | TypeTarget;

export type DispatchTarget = Exclude<AnyTarget, "type-parameter">;

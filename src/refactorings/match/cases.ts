import type ts from "typescript";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Constant } from "../../semantics/hierarchy/constants.js";
import type { Variant } from "../../semantics/hierarchy/variants.js";

/** One value of the tag that the `switch` tests, and what the dispatch does for it. */
export interface Case {
  readonly value: Constant;
  /** The literal or enum type of the value, where the code declares one. */
  readonly type: ts.Type | undefined;
  /** The variants that have the value, parents first. */
  readonly variants: readonly Variant[];
  readonly route: Route;
}

/** A property whose value decides the route. */
export interface Discriminant {
  readonly name: string;
  readonly cases: readonly Case[];
  /** The subject's type is a union that a `switch` on the property narrows as it is. */
  readonly narrows: boolean;
  /** Whether the compiler knows a variant's value from the variant's type alone. */
  readonly isLiteralOn: (variant: Variant) => boolean;
}

import type ts from "typescript";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import type { Condition, TypeTest } from "./condition.js";

/** The code that runs in one branch. */
export interface Body {
  /** The statements, without a `break` that only ends a `case`; or a ternary's one expression. */
  readonly nodes: readonly (ts.Statement | ts.Expression)[];
  /** The block, clause or lone statement that holds them, whose comments belong to the body. */
  readonly holder: ts.Node | undefined;
}

export interface Branch {
  /** Holds no test of any other subject: those are "other". */
  readonly condition: Condition;
  readonly body: Body;
  /** The `if`, ternary or first `case` clause. */
  readonly node: ts.Node;
}

/** Branching on the type of one subject, however it is spelled. The first true branch runs. */
export interface Dispatch {
  readonly hierarchy: Hierarchy;
  readonly form: "if" | "ternary" | "switch";
  /** The subject as the first test writes it. */
  readonly subject: ts.Expression;
  /** Its type there. */
  readonly subjectType: ts.Type;
  /** The owned class or interface that every value of the subject is, if there is one. */
  readonly root: Entity | undefined;
  readonly branches: readonly Branch[];
  /** The type tests of all branches, in order. */
  readonly tests: readonly TypeTest[];
  /** What runs when no branch does. */
  readonly fallback: Body | undefined;
  /** The fallback is no `else` or `default`, but the statements after branches that all leave. */
  readonly hasTrailingFallback: boolean;
  /** The statements, or the one expression, that spell the dispatch and its fallback. */
  readonly nodes: readonly [ts.Statement | ts.Expression, ...ts.Statement[]];
  /** Where to report: the first test, or the `switch`. */
  readonly anchor: ts.Node;
  /** A `case` that runs on into the next one, whose statements its body therefore repeats. */
  readonly fallsThrough: boolean;
}

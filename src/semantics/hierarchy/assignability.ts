import type ts from "typescript";

/** Whether `source` is assignable to `target`; undefined where the checker cannot tell. */
export function isAssignable(
  checker: ts.TypeChecker,
  source: ts.Type,
  target: ts.Type,
): boolean | undefined {
  try {
    return checker.isTypeAssignableTo(source, target);
  } catch (error) {
    // Recursive template-literal types overflow the checker's stack.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

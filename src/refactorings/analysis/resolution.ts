import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isUnresolved, unresolvedBaseOf } from "../../semantics/hierarchy/unresolved.js";
import { isInType } from "../../syntax/references.js";
import { refuse } from "../refusal.js";
import { familyOf } from "./family.js";

/** Refuses to add members where a class that does not resolve may have them, or may be a subclass. */
export function requireResolvedFamily(dispatch: Dispatch): void {
  const { hierarchy } = dispatch;
  const { checker } = hierarchy;
  const classes = familyOf(dispatch).members.map(({ entity }) => entity);
  const isLostBase = (name: ts.Node): boolean => {
    const base =
      ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
    return (
      ts.isExpressionWithTypeArguments(base.parent) &&
      !isInType(base) &&
      isUnresolved(checker.getTypeAtLocation(base), checker)
    );
  };
  for (const entity of classes) {
    const base =
      unresolvedBaseOf(entity, hierarchy) ?? hierarchy.findNames(entity.name).find(isLostBase);
    if (base) refuse("out-of-scope", `the base class \`${base.getText()}\` does not resolve`, base);
  }
}

import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Route } from "../../semantics/dispatch/coverage.js";
import { asReceiver, type Code, codeOf } from "../../edits/code.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isNullish } from "../../semantics/hierarchy/variants.js";
import { familyOf } from "../analysis/family.js";
import { lieAbout } from "../analysis/unsound-sources.js";
import { lookalikesOf } from "../analysis/structural-subtypes.js";
import { familyLieOf, routeOfOutsiders, takesNullish } from "../analysis/foreign-values.js";
import { partsOn, routeOfStranger } from "../analysis/routes.js";
import { provesExhaustive, readsSubjectMember, subjectOf } from "../analysis/subject.js";
import { refuse } from "../refusal.js";
import { localName } from "../writing/in-place.js";
import type { Scope } from "../writing/scope.js";
import { screenCode, screeningClassesOf } from "../writing/run-time-guard.js";
import type { Discriminant } from "./cases.js";
import { replaceableAnnotationOf } from "./declaration.js";
import { testedPropertyOf } from "./existing-tag.js";
import { unionTypeAt } from "./union.js";
import { subjectArgumentsOf } from "../analysis/generics.js";
import { inferredText } from "../writing/type-text.js";

/** The value that the `switch` narrows. */
export interface Operand {
  readonly name: string;
  /** The constant that holds the subject as the union; none if the subject itself narrows. */
  readonly binding: Code | undefined;
  /** Its tag is read with `?.`. */
  readonly isOptional: boolean;
  /** The route of `case undefined`, where the operand's type admits none. */
  readonly missing: Route | undefined;
  /** The route of `default`: of whatever has none of the listed tags. */
  readonly strangers: Route;
  readonly mayLie: boolean;
}

export function operandOf(
  discriminant: Discriminant,
  root: Entity | undefined,
  scope: Scope,
): Operand {
  const { draft, style } = scope;
  const { dispatch, hierarchy, options } = draft;
  const { subject, subjectType } = dispatch;
  const family = testedPropertyOf(dispatch) === undefined ? familyOf(dispatch) : undefined;
  const lie = family ? familyLieOf(dispatch) : lieAbout(dispatch);
  const mayLie = !!lie || !!options.guard || !!family?.admitsOthers;
  const nullish = takesNullish(dispatch, mayLie);
  const absent = tsutils.unionConstituents(hierarchy.constraintOf(subjectType)).filter(isNullish);
  // An instance of a class from outside the project has no tag either, unless the root asks for one.
  const foreign =
    mayLie || !hierarchy.checker.getNonNullableType(subjectType).getProperty(discriminant.name);
  const outsiders = routeOfOutsiders(dispatch, { nullish, foreign }, family);

  // A plain object could carry a tag by chance, and a test of its class would have turned it away.
  const isScreened =
    !!family &&
    nullish &&
    (family.admitsOthers || (lie?.kind === "plain" && !!screeningClassesOf(dispatch)));
  const hasMissing = isScreened || absent.length > 0;
  const strangers = nullish && !hasMissing ? outsiders : routeOfStranger(dispatch);
  const common = {
    isOptional: nullish,
    missing: hasMissing ? outsiders : undefined,
    strangers,
    mayLie,
  };
  const receiver = asReceiver(subject);
  const { isStable } = subjectOf(dispatch);
  if (discriminant.narrows && isStable && !isScreened)
    return { ...common, name: receiver, binding: undefined };

  const name = localName("variant", draft);
  const bind = (value: Code): Operand => ({
    ...common,
    name,
    binding: `const ${name} = ${value}${style.end}`,
  });
  if (discriminant.narrows && !isScreened) return bind(codeOf(subject));
  const alias = unionTypeAt(scope, root, discriminant);
  // A type that depends on a type parameter, `this` included, can be cast only to a subtype of itself.
  const isOpen = (type: ts.Type): boolean => !!(type.flags & ts.TypeFlags.Instantiable);
  const isGeneric =
    isOpen(subjectType) ||
    (!!root && !alias.endsWith(">") && subjectArgumentsOf(root, dispatch).some(isOpen));
  const own = hierarchy.checker.getNonNullableType(subjectType);
  const prefix = isOpen(subjectType)
    ? hierarchy.checker.typeToString(subjectType)
    : isGeneric && inferredText(own, subject)(scope);
  const union = prefix ? `${prefix} & ${alias}` : alias;
  if (isScreened) {
    if (!isStable)
      refuse(
        "unstable-subject",
        `a guard would evaluate \`${subject.getText()}\` twice; keep it in a constant first`,
        subject,
      );
    return bind(`${screenCode(receiver, scope)} ? (${receiver} as ${union}) : undefined`);
  }
  const isClosed =
    !nullish &&
    !mayLie &&
    !isGeneric &&
    !provesExhaustive(dispatch) &&
    !readsSubjectMember(partsOn([strangers], dispatch).nodes, dispatch) &&
    (!family || lookalikesOf(dispatch).length === 0);
  const annotation = isClosed ? replaceableAnnotationOf(draft, discriminant) : undefined;
  if (annotation) {
    draft.replace(annotation.getStart(), annotation.end, union);
    return { ...common, name: receiver, binding: undefined };
  }
  const alternatives = absent.map(({ flags }) =>
    flags & ts.TypeFlags.Null ? "null" : "undefined",
  );
  return bind(`${receiver} as ${[union, ...new Set(alternatives)].join(" | ")}`);
}

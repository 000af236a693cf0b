import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { asReceiver, type Code, codeOf } from "../../edits/code.js";
import { upperFirst } from "../../edits/names.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isNullish, type Variant } from "../../semantics/hierarchy/variants.js";
import { escapeBeforeField } from "../analysis/construction.js";
import { familyOf, guardClassesOf } from "../analysis/family.js";
import {
  routeOfForeignValues,
  takesNullish,
  unsoundSourceOfFamily,
} from "../analysis/foreign-values.js";
import { subjectArgumentsOf } from "../analysis/generics.js";
import { partsOn, routeOfStranger } from "../analysis/routes.js";
import { structuralSubtypesOf } from "../analysis/structural-subtypes.js";
import { provesExhaustive, readsSubjectMember, rewriteSubjectOf } from "../analysis/subject.js";
import { unsoundSourceOf } from "../analysis/unsound-sources.js";
import { refuse } from "../refusal.js";
import { localName } from "../writing/in-place.js";
import { withoutPrefix } from "../writing/new-type.js";
import { runTimeGuardCode } from "../writing/run-time-guard.js";
import type { Scope } from "../writing/scope.js";
import { needsDeclaredType } from "../writing/subject-names.js";
import { inferredText } from "../writing/type-text.js";
import type { Discriminant } from "./cases.js";
import { replaceableAnnotationOf } from "./declaration.js";
import { testedPropertyOf } from "./existing-tag.js";
import { unionTypeAt } from "./union.js";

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
  readonly mayBeUnsound: boolean;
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
  const source =
    options.guard === false
      ? undefined
      : (family ? unsoundSourceOfFamily : unsoundSourceOf)(dispatch);
  const mayBeUnsound = !!source || !!options.guard || !!family?.admitsOthers;
  const nullish = takesNullish(
    draft,
    mayBeUnsound,
    !!options.guard || !!family?.admitsOthers || source?.kind === "plain",
  );
  const absent = tsutils.unionConstituents(hierarchy.constraintOf(subjectType)).filter(isNullish);
  // An instance of a class from outside the project has no tag either, unless the root asks for one.
  // Nor has one that is still being constructed.
  const mayBeUnset = ({ entity }: Variant): boolean =>
    !!entity && !!escapeBeforeField(entity, discriminant.name, hierarchy);
  const foreign =
    mayBeUnsound ||
    discriminant.cases.some(({ variants }) => variants.some(mayBeUnset)) ||
    !hierarchy.checker.getNonNullableType(subjectType).getProperty(discriminant.name);
  const foreignValues = routeOfForeignValues(dispatch, { nullish, foreign }, family);

  // A plain object could carry a tag by chance, and a test of its class would have turned it away.
  const isGuarded =
    !!family &&
    nullish &&
    (family.admitsOthers || (source?.kind === "plain" && !!guardClassesOf(dispatch)));
  const hasMissing = isGuarded || absent.length > 0;
  const strangers = nullish && !hasMissing ? foreignValues : routeOfStranger(dispatch);
  const common = {
    isOptional: nullish,
    missing: hasMissing ? foreignValues : undefined,
    strangers,
    mayBeUnsound,
  };
  const receiver = asReceiver(subject);
  const { isStable } = rewriteSubjectOf(dispatch);
  if (discriminant.narrows && isStable && !isGuarded)
    return { ...common, name: receiver, binding: undefined };

  const given = rewriteSubjectOf(dispatch).name ?? "";
  // `typedNode` reads well, and `typedN` does not.
  const noun = given.length > 2 ? given : withoutPrefix(root?.name ?? "value");
  const name = localName(`typed${upperFirst(noun)}`, draft);
  const bind = (value: Code): Operand => ({
    ...common,
    name,
    binding: `const ${name} = ${value}${style.end}`,
  });
  if (discriminant.narrows && !isGuarded) return bind(codeOf(subject));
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
  if (isGuarded) {
    if (!isStable)
      refuse(
        "unstable-subject",
        `a guard would evaluate \`${subject.getText()}\` twice; keep it in a constant first`,
        subject,
      );
    return bind(`${runTimeGuardCode(receiver, scope)} ? (${receiver} as ${union}) : undefined`);
  }
  const classes = discriminant.cases.flatMap(({ variants }) =>
    variants.flatMap(({ entity }) => entity ?? []),
  );
  const needsItsType = [...rewriteSubjectOf(dispatch).uses].some((use) =>
    classes.some((entity) => needsDeclaredType(use, entity, dispatch)),
  );
  const isClosed =
    !needsItsType &&
    !nullish &&
    !mayBeUnsound &&
    !isGeneric &&
    !provesExhaustive(dispatch) &&
    !readsSubjectMember(partsOn([strangers], dispatch).nodes, dispatch) &&
    (!family || structuralSubtypesOf(dispatch).length === 0);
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

import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import {
  inflowsOf,
  isInspectedOnceStored,
  isPlainAnnotation,
} from "../../src/semantics/flow/inflows.js";
import { type Constant, constantOfType } from "../../src/semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { textOfName } from "../../src/semantics/hierarchy/members.js";
import { mentionsOfType } from "../../src/semantics/hierarchy/mentions.js";
import { isNullish } from "../../src/semantics/hierarchy/variants.js";
import { declarationsLeftUnused } from "../../src/semantics/modules/unused-names.js";
import { isWritten, unwrap } from "../../src/syntax/expressions.js";
import { findAll, functionOrFileOf } from "../../src/syntax/tree.js";
import {
  accessesOf,
  type DataShape,
  type DependentField,
  elementsOf,
  type LooseUnion,
} from "./loose-unions.js";
import { tagValuesAt } from "./tag-values.js";

/**
 * The fields that code also uses outside their own variants, which all variants must therefore keep
 * as optional. Undefined if some code would not compile against the union at all.
 */
export function fieldsUsedAnywhere(
  union: LooseUnion<DataShape>,
  hierarchy: Hierarchy,
): Set<DependentField> | undefined {
  const { name, symbol, tag, fields } = union;
  const mentions = mentionsOfType({ name: name.text, symbol }, hierarchy);
  if (!mentions.every(isPlainAnnotation) || !survivesNarrowing(union, hierarchy)) return undefined;
  if (declarationsLeftUnused([tag.type], hierarchy).length > 0) return undefined;

  const type = hierarchy.checker.getDeclaredTypeOfSymbol(symbol);
  const inflows = inflowsOf(type, [name, ...mentions], hierarchy);
  if (inflows.some((node) => isInspectedOnceStored(node, hierarchy))) return undefined;
  const given = inflows.map((node) => variantOf(node, union, hierarchy));
  if (!given.every((value) => value !== undefined)) return undefined;
  const isGivenElsewhere = ({ name, presentFor }: DependentField): boolean =>
    given.some(
      ({ value, keys }) => value !== undefined && keys.has(name) && !presentFor.has(value),
    );
  return new Set(
    fields.filter((field) => isGivenElsewhere(field) || isReadElsewhere(field, union, hierarchy)),
  );
}

/** Nothing assigns the tag or a field, and nothing reads a member where no variant is left. */
function survivesNarrowing(
  { declaration, tag, fields }: LooseUnion<DataShape>,
  hierarchy: Hierarchy,
): boolean {
  const isAssigned = [tag, ...fields].some(
    (field) => accessesOf(field, hierarchy, isWritten).length > 0,
  );
  return (
    !isAssigned &&
    elementsOf(declaration)
      .flatMap((element) =>
        element.name
          ? accessesOf({ name: textOfName(element.name), declaration: element }, hierarchy)
          : [],
      )
      .every(({ expression }) => tagValuesAt(expression, tag, hierarchy).length > 0)
  );
}

interface Given {
  /** The tag's value; none for `null`, `undefined` and `any`, which fit as before. */
  readonly value?: Constant;
  readonly keys: ReadonlySet<string>;
}

/** The variant that a value is, if it has a constant tag and all that the variant needs. */
function variantOf(
  node: ts.Expression,
  { tag, fields }: LooseUnion<DataShape>,
  { checker }: Hierarchy,
): Given | undefined {
  const type = checker.getTypeAtLocation(node);
  if (isNullish(type) || tsutils.isIntrinsicAnyType(type)) return { keys: new Set() };
  const literal = unwrap(node);
  if (ts.isObjectLiteralExpression(literal) && literal.properties.some(ts.isSpreadAssignment))
    return undefined;
  const partsOf = (name: string): ts.Type[] => {
    const property = type.getProperty(name);
    return property ? tsutils.unionConstituents(checker.getTypeOfSymbol(property)) : [];
  };
  const [only, another] = partsOf(tag.name);
  const value = only && !another ? constantOfType(only) : undefined;
  const isSupplied = ({ name }: DependentField): boolean =>
    partsOf(name).length > 0 && !partsOf(name).some(isNullish);
  const isComplete =
    value !== undefined &&
    fields.every((field) => !field.presentFor.has(value) || isSupplied(field));
  return isComplete
    ? { value, keys: new Set(type.getProperties().map(({ name }) => name)) }
    : undefined;
}

function isReadElsewhere(
  field: DependentField,
  { tag }: LooseUnion<DataShape>,
  hierarchy: Hierarchy,
): boolean {
  const isDestructured = hierarchy
    .findNames(field.name)
    .some(({ parent }) => ts.isBindingElement(parent));
  const isQuoted = hierarchy.ownedFiles.some(({ text }) =>
    ['"', "'"].some((quote) => text.includes(quote + field.name + quote)),
  );
  return (
    isDestructured ||
    isQuoted ||
    accessesOf(field, hierarchy).some(
      ({ expression }) =>
        !isNarrowable(expression, tag.name) ||
        !tagValuesAt(expression, tag, hierarchy).every((value) => field.presentFor.has(value)),
    )
  );
}

/** The compiler narrows a plain name by tests of its own tag in the same function, and perhaps no more. */
function isNarrowable(subject: ts.Expression, tag: string): boolean {
  const enclosing = functionOrFileOf(subject);
  const reads = findAll([enclosing], ts.isPropertyAccessExpression).filter(
    ({ expression, name }) => name.text === tag && expression.getText() === subject.getText(),
  );
  return (
    ts.isIdentifier(subject) &&
    reads.length > 0 &&
    reads.every(({ parent }) => !ts.isVariableDeclaration(parent))
  );
}

import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { type Code, codeOf, indent, lines, type Substitute, textOf } from "../../edits/code.js";
import { indentationOf, startsLine } from "../../edits/style.js";
import { holdsStatements, leaves, statementsOf } from "../../syntax/completion.js";
import { contains } from "../../syntax/tree.js";
import { formOf } from "../analysis/form.js";
import { typeParametersOf } from "../analysis/generics.js";
import { partsOn } from "../analysis/routes.js";
import type { Scope } from "../writing/scope.js";
import type { Discriminant } from "./cases.js";
import { narrowedSubject } from "./narrowed-subject.js";
import type { Operand } from "./operand.js";
import type { TagRead } from "./tag-read.js";

/**
 * Turns a `switch` on the tag into one on the operand, and drops its casts. Its clauses stay as they
 * are written. Undefined where more than that has to change.
 */
export function keptSwitchCode(
  { cases, name, narrows }: Discriminant,
  operand: Operand,
  tag: TagRead,
  scope: Scope,
): Code | undefined {
  const { draft, style } = scope;
  const { dispatch } = draft;
  const [node] = dispatch.nodes;
  const { kind, isProved } = formOf(draft);
  const isChecked = kind !== "default" && !isProved;
  if (!ts.isSwitchStatement(node) || narrows || operand.isOptional) return undefined;
  const read = node.expression;
  const reached = partsOn(
    cases.map(({ route }) => route),
    dispatch,
  ).bodies;
  const fits =
    ts.isPropertyAccessExpression(read) &&
    read.name.text === name &&
    holdsStatements(node.parent) &&
    dispatch.branches.every(({ body }) => reached.includes(body)) &&
    cases.every(
      ({ route, variants }) =>
        variants.every(({ entity }) => entity && typeParametersOf(entity).length === 0) &&
        (route.length > 0 || !isChecked),
    );
  const { clauses } = node.caseBlock;
  const last = clauses.at(-1);
  const fallback = clauses.find(ts.isDefaultClause);
  const [before] = clauses.slice(fallback ? -2 : -1);
  const isEntered = !!before && !leaves(before.statements);
  // With a label for each member of the union, the compiler would see no way past the `switch`.
  const needsDefault = !fallback && !isProved && cases.every(({ route }) => route.length > 0);
  if (!fits || (fallback && (fallback !== last || isEntered)) || (needsDefault && isEntered))
    return undefined;

  draft.carry([...cases.map(({ route }) => route), []]);
  const subjectIn = cached((statement: ts.Node): Substitute => {
    const entities = cases
      .filter(({ route }) =>
        route.some(({ branch }) => branch.body.nodes.some((each) => contains(statement, each))),
      )
      .flatMap(({ variants }) => variants.flatMap(({ entity }) => entity ?? []));
    return entities.length > 0 ? narrowedSubject(operand, entities, draft) : () => undefined;
  });
  const check = `${operand.name} satisfies never${style.end}`;
  const [first] = isChecked && fallback ? fallback.statements.flatMap(statementsOf) : [];
  if (isChecked && fallback && !first) return undefined;
  const code = codeOf(node, (each) => {
    if (each === read) return tag.text;
    if (each === first)
      return `${check}${startsLine(each) ? style.eol + indentationOf(each) : " "}${textOf(each)}`;
    const clause = ts.findAncestor(each, ({ parent }) => parent === node.caseBlock);
    return clause && clause !== fallback ? subjectIn(clause)(each) : tag.inFallback?.(each);
  });
  const added = needsDefault
    ? code.replace(
        /\s*\}$/,
        () => `\n${indent(`default:\n${indent(isChecked ? check : `break${style.end}`)}`)}\n}`,
      )
    : code;
  return lines(operand.binding, tag.declaration, added);
}

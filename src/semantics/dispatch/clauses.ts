import ts from "../../compiler/typescript.cjs";
import { jumpTargetOf, leaves, type NeverReturns, statementsOf } from "../../syntax/completion.js";
import type { Body } from "./dispatch.js";

/** The clauses of a `switch` that share one body. */
export interface ClauseGroup {
  readonly clauses: readonly ts.CaseOrDefaultClause[];
  readonly body: Body;
  readonly fallsThrough: boolean;
}

export function clauseGroupsOf(
  node: ts.SwitchStatement,
  neverReturns: NeverReturns,
): ClauseGroup[] {
  const { clauses } = node.caseBlock;
  const groups: ClauseGroup[] = [];
  const runsOn = clauses.map(({ statements }) => !leaves(statements, neverReturns));
  let start = 0;
  for (const [index, clause] of clauses.entries()) {
    if (clause.statements.length === 0 && index < clauses.length - 1) continue;
    const nodes = [...contentOf(clause)];
    const own = nodes.length;
    for (let next = index + 1; next < clauses.length && runsOn[next - 1]; next++) {
      nodes.push(...(clauses[next]?.statements ?? []));
    }
    const last = nodes.at(-1);
    if (last && ts.isBreakStatement(last) && jumpTargetOf(last) === node) nodes.pop();
    groups.push({
      clauses: clauses.slice(start, index + 1),
      body: { nodes, holder: clause },
      fallsThrough: nodes.length > own,
    });
    start = index + 1;
  }
  return groups;
}

/** The statements of a clause, out of the block that only scopes them. */
function contentOf({ statements }: ts.CaseOrDefaultClause): readonly ts.Statement[] {
  const [first, ...rest] = statements;
  return first && rest.every(ts.isBreakStatement) ? [...statementsOf(first), ...rest] : statements;
}

import { expect, test } from "vitest";
import chain from "../../rules/no-instanceof-chain.js";
import redundant from "../../rules/no-redundant-dispatch/index.js";
import { lint } from "../support/lint.js";

const source = (statement: string, base = "") => `
import * as made from "./not-generated-yet.js";
abstract class Tool ${base} { maker!: made.Maker; }
class Saw extends Tool { part = { teeth: 1 }; code!: made.SawCode; }
class Awl extends Tool { part = { point: 2 }; code!: made.AwlCode; }
class Axe extends Tool { part = { edge: 2 }; code!: made.AxeCode; }
declare function keep(code: made.SawCode): void;
declare function keep(code: made.AwlCode, again?: true): void;
function use(tool: Tool) {
  if (tool instanceof Saw) ${statement}
  else if (tool instanceof Awl) ${statement}
  else if (tool instanceof Axe) ${statement}
}`;

test.each(["made.fit(tool.part);", "tool.code.run();", "tool.code = made.blank;"])(
  "types that do not resolve are not thereby the same: %s",
  (statement) => expect(lint(redundant, source(statement))).toEqual([]),
);

test.each(["made.log(1);", "tool.maker.call();", "return tool.code;"])(
  "code that is the same whatever they are is still merged: %s",
  (statement) => expect(lint(redundant, source(statement))[0]?.fix).toBeDefined(),
);

test("no member is added below a base that does not resolve", () => {
  const options = { autofix: "method" };
  const fixOf = (base: string) =>
    lint(chain, source("String(tool.part);", base).replace("part);", "part.teeth);"), {
      options,
    })[0];
  expect(fixOf("")?.fix).toBeDefined();
  expect(fixOf("extends made.Base")).toMatchObject({ messageId: "chain" });
  expect(fixOf("extends made.Base")?.fix).toBeUndefined();
});

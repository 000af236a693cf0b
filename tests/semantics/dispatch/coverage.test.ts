import { expect, test } from "vitest";
import { reachesFallback, routeOf } from "../../../src/semantics/dispatch/coverage.js";
import { variantsOf } from "../../../src/semantics/hierarchy/variants.js";
import { PARCELS, PAYMENTS } from "../../support/hierarchies.js";
import { modelOf } from "../../support/model.js";

/** For each value, the indexes of the branches it may take, and "else" if it can pass them all. */
function routes(code: string) {
  const { dispatches, hierarchy } = modelOf(code);
  const [dispatch] = dispatches();
  if (!dispatch) throw new Error("No dispatch");
  const values = [...variantsOf(dispatch.subjectType, hierarchy), "null" as const];
  return Object.fromEntries(
    values.map((value) => {
      const route = routeOf(dispatch, value);
      const steps = route.map(({ branch }) => dispatch.branches.indexOf(branch));
      const name = typeof value === "string" ? value : value.name;
      return [name, [...steps, ...(reachesFallback(route) ? ["else"] : [])].join()];
    }),
  );
}

test("instanceof takes subclasses, constructor does not, and a guard may fail", () => {
  const code = `${PARCELS} class Crate extends Box {} class Card extends Letter {}
    function f(p: Parcel) {
      if (p instanceof Box && p.volume > 1) 0;
      else if (p.constructor === Letter) 1;
      else if (!(p instanceof Tube)) 2;
    }`;
  expect(routes(code)).toMatchObject({
    Box: "0,2",
    Crate: "0,2",
    Letter: "1",
    Card: "2",
    Tube: "else",
  });
});

test("instanceof goes by extends, not by implements or by shape", () => {
  const code = `abstract class N {} class A extends N {} class B extends N {}
    class Twin extends N implements A {}
    function f(n: N | null) { if (n instanceof A) 0; else if (n instanceof B) 1; }`;
  expect(routes(code)).toEqual({ A: "0", B: "1", Twin: "else", null: "else" });
});

test("a class with its own Symbol.hasInstance may match anything", () => {
  const code = `abstract class N {} class B extends N {}
    class A extends N { static [Symbol.hasInstance]() { return true; } }
    function f(n: N) { if (n instanceof A) 0; else if (n instanceof B) 1; }`;
  expect(routes(code)).toMatchObject({ A: "0,else", B: "0,1" });
});

test("a subclass inherits its tag", () => {
  const code = `${PAYMENTS} class Debit extends Card {}
    function f(p?: Payment) { switch (p?.kind) { case Kind.Card: return; case undefined: return; case Kind.Voucher: } }`;
  expect(routes(code)).toEqual({
    Card: "0",
    Debit: "0",
    Transfer: "else",
    Voucher: "2",
    null: "1",
  });
});

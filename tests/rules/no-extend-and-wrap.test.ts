import { expect, test } from "vitest";
import rule from "../../rules/no-extend-and-wrap/index.js";
import { expectReports, lint } from "../support/lint.js";

const BAG = `interface Sink { add(item: string): void }
class Bag implements Sink {
  protected items: string[] = [];
  readonly label = "bag";
  add(item: string) { this.store(item); }
  get size() { return this.items.length; }
  isEmpty() { return this.size === 0; }
  name() { return this.label; }
  private store(item: string) { this.items.push(item); }
}
`;
const ADD = "add(item: string) { this.inner.add(item); }";
const SIZE = "get size() { return this.inner.size; }";
const wrapper = (members: string, type = "Bag") =>
  `${BAG}class Logged extends Bag { constructor(private inner: ${type}) { super(); } ${members} }`;

test.each([
  [ADD, "Bag"],
  [SIZE, "Bag"],
  [ADD, "Sink"],
  ["add(item: string) { this.inner?.add(item); }", "Bag | undefined"],
])("reports %s on a %s", (members, type) => {
  expectReports(rule, `${wrapper(members, type)} // report`);
});

test.each([
  [ADD + SIZE, "Bag"],
  ["add(item: string) { super.add(item); this.inner.add(item); }", "Bag"],
  ["add(item: string) { this.items.push(item); this.inner.add(item); }", "Bag"],
  ["name() { return this.inner.name(); }", "Bag"],
  [ADD, "Set<string>"],
  ["copy() { this.inner.add(''); }", "Bag"],
])("leaves %s on a %s", (members, type) => {
  expectReports(rule, wrapper(members, type));
});

test("an abstract base is meant to be completed this way", () => {
  expectReports(rule, wrapper(ADD).replace("class Bag", "abstract class Bag"));
});

test("private names, and state from further up", () => {
  expectReports(
    rule,
    `class Counter { #n = 0; add() { this.#n++; } read() { return this.#n; } }
    class Named extends Counter {}
    class Logged extends Named { #inner = new Named(); add() { this.#inner.add(); } } // report`,
  );
});

test("allow, and the message", () => {
  expectReports(rule, wrapper(ADD), { options: { allow: ["Bag"] } });
  expect(lint(rule, wrapper(ADD))[0]?.message).toBe(
    "`Logged` forwards `add` to `inner` but inherits `size` and `isEmpty` from `Bag`, so the two work on different state. Forward every method, or implement an interface instead of extending `Bag`.",
  );
});

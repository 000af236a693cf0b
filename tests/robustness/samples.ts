// Small programs that between them set off every rule. Each has its classes apart from their uses,
// so that it can be linted as one file or as two. `// report: <rule>` marks what `strict` finds.
import type { Files } from "../support/project.js";

export interface Sample {
  model: string;
  uses: string;
}

export const SAMPLES = {
  parcels: {
    model: `export abstract class Parcel {
  weight = 1;
}
export class Letter extends Parcel {
  pages = 2;
}
export class Crate extends Parcel {
  volume = 3;
}
export class Tube extends Parcel {
  length = 4;
}
`,
    uses: `export function postage(parcel: Parcel, rate: number): number {
  if (parcel instanceof Letter) { // report: no-instanceof-chain
    const sheets = parcel.pages / 2;
    return sheets * rate;
  } else if (parcel instanceof Crate) {
    return parcel.volume * rate;
  } else if (parcel instanceof Tube) {
    return parcel.length + rate;
  }
  return parcel.weight;
}
export function pagesOf(parcel: Parcel): number {
  return (parcel as Letter).pages + parcel.weight; // report: no-unchecked-downcast
}
`,
  },
  tokens: {
    model: `export abstract class Token {
  abstract readonly kind: string;
}
export class Word extends Token {
  readonly kind = "word";
  text = "";
}
export class Digits extends Token {
  readonly kind = "digits";
  value = 0;
}
export class Gap extends Token {
  readonly kind = "gap";
  width = 1;
}
`,
    uses: `export function spell(token: Token): string {
  switch (token.kind) { // report: no-type-tag-switch
    case "word":
      return (token as Word).text;
    case "digits":
      return String((token as Digits).value);
    case "gap":
      return " ".repeat((token as Gap).width);
    default:
      return "";
  }
}
`,
  },
  events: {
    model: `export type Change = { op: "add"; amount: number } | { op: "clear" } | { op: "undo" };
export interface Notice { // report: prefer-discriminated-union
  channel: "post" | "phone";
  street?: string;
  number?: string;
}
export function contact(notice: Notice): string {
  if (notice.channel === "post") return notice.street!;
  if (notice.channel === "phone") return notice.number!;
  return "";
}
`,
    uses: `export function apply(total: number, change: Change): number {
  if (change.op === "add") return total + change.amount; // report: exhaustive-dispatch
  else if (change.op === "clear") return 0;
  throw new Error("unknown change");
}
`,
  },
  accounts: {
    model: `export class Account {
  balance = 0;
}
export class Savings extends Account {
  rate = 2;
}
export class Junior extends Savings {
  guardian = "";
}
export class Loan extends Account {
  term = 12;
}
`,
    uses: `export function holder(account: Account): string {
  if (account instanceof Savings) return "saver";
  if (account instanceof Junior) return "child"; // report: no-unreachable-type-test
  return "other";
}
export function termOf(account: Account): number {
  if (account instanceof Savings) {
    return (account as Account as Loan).term; // report: no-conflicting-cast
  }
  return 0;
}
function interest(account: Account): number { // report: prefer-precise-type
  return (account as Savings).rate; // report: no-unchecked-downcast
}
export const yearly = interest(new Savings());
`,
  },
  lamps: {
    model: `export abstract class Lamp {
  abstract glow(): number;
}
export class Candle extends Lamp {
  wick = 1;
  glow(): number {
    return this.wick;
  }
}
export class Torch extends Lamp {
  cells = 2;
  glow(): number {
    return this.cells;
  }
}
`,
    uses: `export function brightness(lamp: Lamp): number {
  if (lamp instanceof Candle) return lamp.glow(); // report: no-redundant-dispatch
  else if (lamp instanceof Torch) return lamp.glow();
  else return lamp.glow();
}
`,
  },
  bells: {
    model: `export abstract class Bell {
  ring(): string {
    throw new Error("no sound");
  }
}
export class Gong extends Bell {
  override ring(): string {
    return "boom";
  }
}
export class Chime extends Bell {
  override ring(): string {
    return "ting";
  }
}
`,
    uses: `export class Buzzer extends Bell {} // report: no-missing-override
export const sound = (bell: Bell): string => bell.ring();
`,
  },
  fuels: {
    model: `export class Gas {
  bar = 2;
}
export class Oil {
  litres = 1;
}
`,
    uses: `export const isGas = (fuel: Gas | Oil): fuel is Gas => fuel instanceof Oil; // report: no-unsound-guard
const holdsGas = (fuel: Gas | Oil): boolean => fuel instanceof Gas; // report: no-unreliable-instanceof
export const copied = holdsGas({ bar: 1 });
`,
  },
  seats: {
    model: `export abstract class Seat {
  row = 1;
}
export class Stall extends Seat {
  aisle = true;
}
export class Balcony extends Seat {
  tier = 2;
}
`,
    uses: `export function price(seat: Seat): number {
  if (seat instanceof Stall) return 40; // report: no-repeated-dispatch
  if (seat instanceof Balcony) return 30 - seat.tier;
  return 10;
}
export const door = (seat: Seat): string =>
  seat instanceof Stall ? "A" : seat instanceof Balcony ? "B" : "C"; // report: no-repeated-dispatch
export function stairs(seat: Seat): number {
  switch (true) { // report: no-repeated-dispatch
    case seat instanceof Stall:
      return 0;
    case seat instanceof Balcony:
      return 20;
    default:
      return 5;
  }
}
`,
  },
  printers: {
    model: `export class Page {
  lines = 0;
}
export class Photo extends Page {
  dots = 300;
}
export class Printer {
  private printed = 0;
  print(page: Page): void {
    this.printed += page.lines;
  }
  feed(sheets: number): void {
    this.printed += sheets;
  }
  count(): number {
    return this.printed;
  }
}
`,
    uses: `export class PhotoPrinter extends Printer {
  override print(page: Photo): void { // report: no-narrowed-override
    console.log(page.dots);
  }
}
export class RollPrinter extends Printer {
  override feed(_sheets: number): void { // report: no-refused-bequest
    throw new Error("no sheets");
  }
}
export class PocketPrinter extends Printer {
  override feed(sheets: number): void {
    if (sheets > 5) throw new RangeError("too many"); // report: no-strengthened-precondition
    super.feed(sheets);
  }
}
export class RemotePrinter extends Printer { // report: no-extend-and-wrap
  constructor(private readonly target: Printer) {
    super();
  }
  override print(page: Page): void {
    this.target.print(page);
  }
}
`,
  },
  ciphers: {
    model: `export class Cipher {
  encode(_text: string): string { // report: prefer-abstract-method
    throw new Error("not implemented");
  }
  strength(): number {
    return this instanceof Shift ? 1 : 2; // report: no-subclass-reference
  }
}
export class Shift extends Cipher {
  by = 3;
  override encode(text: string): string {
    return text.slice(this.by) + text.slice(0, this.by);
  }
}
export interface Reply {} // report: no-marker-base
export class Accepted implements Reply {
  ticket = 1;
}
export class Declined implements Reply {
  reason = "";
}
`,
    uses: `export class Shout extends Cipher {
  override encode(text: string): string {
    return text.toUpperCase();
  }
}
export function explain(reply: Reply): string {
  if (reply instanceof Accepted) return String(reply.ticket);
  return reply instanceof Declined ? reply.reason : "";
}
`,
  },
} satisfies Record<string, Sample>;

export function joined({ model, uses }: Sample) {
  return model + uses;
}

/** An import of everything that the model exports. */
export function importOf(model: string, specifier: string) {
  const names = [...model.matchAll(/^export (?:abstract )?(\w+) (\w+)/gm)].map(([, kind, name]) =>
    kind === "type" || kind === "interface" ? `type ${name}` : name,
  );
  return `import { ${names.join(", ")} } from "${specifier}";\n`;
}

export function split({ model, uses }: Sample, name: string): Files {
  return {
    [`${name}/model.ts`]: model,
    [`${name}/uses.ts`]: importOf(model, "./model.js") + uses,
  };
}

/** All the samples as one project, each in two files. */
export const PROJECT: Files = Object.assign(
  {},
  ...Object.entries(SAMPLES).map(([name, sample]) => split(sample, name)),
);

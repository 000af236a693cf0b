/** A small hierarchy that the tests of dispatch share. */
export const PARCELS = `
export abstract class Parcel { weight = 1; }
export class Letter extends Parcel { stamps = 2; }
export class Box extends Parcel { volume = 3; }
export class Pallet extends Parcel { slots = 4; }
export class Tube extends Parcel { length = 5; }
`;

/** A hierarchy with a tag in each of its forms. */
export const PAYMENTS = `
export enum Kind { Card, Transfer, Voucher }
export abstract class Payment {
  abstract readonly kind: Kind;
  abstract get label(): string;
  abstract type(): string;
}
export class Card extends Payment {
  readonly kind = Kind.Card;
  digits = "4242";
  get label() { return "Card"; }
  type() { return "card"; }
}
export class Transfer extends Payment {
  readonly kind = Kind.Transfer;
  iban = "DE02";
  get label() { return "Transfer"; }
  type() { return "transfer"; }
}
export class Voucher extends Payment {
  readonly kind = Kind.Voucher;
  code = "X1";
  get label() { return "Voucher"; }
  type() { return "voucher"; }
}
`;

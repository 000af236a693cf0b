import type { Cents } from "../money.js";
import { Payment } from "./payment.js";

export class Card extends Payment {
  constructor(
    amount: Cents,
    readonly lastDigits: string,
    readonly isForeign = false,
  ) {
    super(amount);
  }
}

export class CorporateCard extends Card {
  constructor(
    amount: Cents,
    lastDigits: string,
    readonly company: string,
  ) {
    super(amount, lastDigits);
  }
}

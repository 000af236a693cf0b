import { type Cents, formatMoney } from "../money.js";

export abstract class Payment {
  constructor(readonly amount: Cents) {}

  refund(amount: Cents): string {
    return `Refunded ${formatMoney(Math.min(amount, this.amount))}`;
  }
}

import { formatMoney } from "./money.js";
import { BankTransfer } from "./payments/bank-transfer.js";
import { Card } from "./payments/card.js";
import { GiftCard } from "./payments/gift-card.js";
import type { Payment } from "./payments/payment.js";

export class Receipt {
  readonly #lines: string[] = [];

  add(label: string, amount: number): void {
    this.#lines.push(`${label.padEnd(28)}${formatMoney(amount).padStart(9)}`);
  }

  addPayment(payment: Payment): void {
    if (payment instanceof Card) {
      this.add(`Card ending ${payment.lastDigits}`, payment.amount);
    } else if (payment instanceof BankTransfer) {
      this.add(`Transfer ${payment.reference}`, payment.amount);
    } else if (payment instanceof GiftCard) {
      this.add(`Gift card ${payment.code}`, payment.amount);
    } else {
      throw new Error("Unknown payment method.");
    }
  }

  toString(): string {
    return this.#lines.join("\n");
  }
}

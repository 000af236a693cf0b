import { type Cents, percentOf } from "./money.js";
import { BankTransfer } from "./payments/bank-transfer.js";
import { Card } from "./payments/card.js";
import type { Payment } from "./payments/payment.js";
import { Wallet } from "./payments/wallet.js";

export function processingFee(payment: Payment): Cents {
  if (payment instanceof Card) {
    // Foreign cards cost more to clear.
    return percentOf(payment.amount, payment.isForeign ? 2.9 : 1.4);
  } else if (payment instanceof BankTransfer) {
    return payment.isInstant ? 50 : 20;
  } else if (payment instanceof Wallet) {
    return percentOf(payment.amount, 1.9) + 10;
  }
  return 0;
}

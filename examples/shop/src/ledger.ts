import { BankTransfer } from "./payments/bank-transfer.js";
import { Card, CorporateCard } from "./payments/card.js";
import type { Payment } from "./payments/payment.js";
import { Wallet } from "./payments/wallet.js";

export function ledgerAccount(payment: Payment): string {
  if (payment instanceof Card) return "receivable:cards";
  if (payment instanceof CorporateCard) return `receivable:${payment.company}`;
  if (payment instanceof BankTransfer) return "bank";
  if (payment instanceof Wallet) return `receivable:${payment.provider}`;
  return "other";
}

export function chargebackNotice(payment: Payment): string {
  return `Chargeback on the card ending ${(payment as Card).lastDigits}`;
}

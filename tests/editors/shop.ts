import { cpSync } from "node:fs";
import path from "node:path";
import { inject } from "vitest";
import { CHECKOUT, shell } from "../install/support/shell.js";
import { locked, UserProject } from "../install/support/user-project.js";

/** A chain with a branch for every class, whose first test is on line 9. */
const FEES = `import type { Cents } from "./money.js";
import { BankTransfer } from "./payments/bank-transfer.js";
import { Card } from "./payments/card.js";
import { GiftCard } from "./payments/gift-card.js";
import type { Payment } from "./payments/payment.js";
import { Wallet } from "./payments/wallet.js";

export function processingFee(payment: Payment): Cents {
  if (payment instanceof Card) {
    // Foreign cards cost more to clear.
    return payment.isForeign ? 90 : 40;
  } else if (payment instanceof BankTransfer) {
    return payment.isInstant ? 50 : 20;
  } else if (payment instanceof Wallet) {
    return payment.amount > 5000 ? 95 : 35;
  } else if (payment instanceof GiftCard) {
    return 0;
  }
  throw new Error("unknown payment");
}
`;

/** The example project, with the package and TypeScript installed, and no ESLint. */
export async function installShop() {
  const project = new UserProject();
  await project.install(inject("tarball"), ...locked("typescript"));
  cpSync(path.join(CHECKOUT, "examples/shop/src"), project.path("src"), { recursive: true });
  project.write({ "src/fees.ts": FEES });
  return project;
}

/** Where a program is. */
export async function requireProgram(name: string) {
  const { status, stdout } = await shell(`command -v ${name}`, CHECKOUT);
  if (status === 0) return stdout.trim();
  throw new Error(`${name} is not on PATH. CONTRIBUTING.md says how to install it.`);
}

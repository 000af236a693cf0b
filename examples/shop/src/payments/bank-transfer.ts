import type { Cents } from "../money.js";
import { Payment } from "./payment.js";

export class BankTransfer extends Payment {
  constructor(
    amount: Cents,
    readonly reference: string,
    readonly isInstant = false,
  ) {
    super(amount);
  }
}

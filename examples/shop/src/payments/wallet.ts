import type { Cents } from "../money.js";
import { Payment } from "./payment.js";

export class Wallet extends Payment {
  constructor(
    amount: Cents,
    readonly provider: string,
  ) {
    super(amount);
  }
}

import type { Cents } from "../money.js";
import { Payment } from "./payment.js";

export class GiftCard extends Payment {
  constructor(
    amount: Cents,
    readonly code: string,
  ) {
    super(amount);
  }

  override refund(): string {
    throw new Error("Gift cards cannot be refunded.");
  }
}

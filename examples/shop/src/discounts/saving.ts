import { type Cents, percentOf } from "../money.js";
import type { BulkDiscount, Discount, PercentOff, Voucher } from "./discount.js";

export function saving(discount: Discount, subtotal: Cents): Cents {
  switch (discount.kind) {
    case "percent":
      return percentOf(subtotal, (discount as PercentOff).percent);
    case "voucher":
      return Math.min(subtotal, (discount as Voucher).value);
    case "bulk": {
      const bulk = discount as BulkDiscount;
      return subtotal >= bulk.threshold ? bulk.reduction : 0;
    }
    default:
      return 0;
  }
}

import type { Cents } from "../money.js";

export abstract class Discount {
  abstract readonly kind: string;

  constructor(readonly label: string) {}
}

export class PercentOff extends Discount {
  readonly kind = "percent";

  constructor(readonly percent: number) {
    super(`${percent}% off`);
  }
}

export class Voucher extends Discount {
  readonly kind = "voucher";

  constructor(readonly value: Cents) {
    super("Voucher");
  }
}

export class BulkDiscount extends Discount {
  readonly kind = "bulk";

  constructor(
    readonly threshold: Cents,
    readonly reduction: Cents,
  ) {
    super("Bulk discount");
  }
}

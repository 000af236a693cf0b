import { BulkDiscount, PercentOff, Voucher } from "./discounts/discount.js";
import { saving } from "./discounts/saving.js";
import { processingFee } from "./fees.js";
import { ledgerAccount } from "./ledger.js";
import { formatMoney } from "./money.js";
import { BankTransfer } from "./payments/bank-transfer.js";
import { Card, CorporateCard } from "./payments/card.js";
import { GiftCard } from "./payments/gift-card.js";
import { Receipt } from "./receipt.js";
import { Courier, Pickup, Post } from "./shipping/delivery.js";
import { shippingCost } from "./shipping/rates.js";

const subtotal = 24_000;
const receipt = new Receipt();
receipt.add("Goods", subtotal);

for (const discount of [new PercentOff(10), new Voucher(500), new BulkDiscount(20_000, 1500)]) {
  receipt.add(discount.label, -saving(discount, subtotal));
}
for (const delivery of [new Post(2500), new Courier(800, 4), new Pickup(300, "Old Town")]) {
  receipt.add("Delivery", shippingCost(delivery));
}

const payments = [
  new Card(6000, "4242", true),
  new CorporateCard(8000, "0005", "acme"),
  new BankTransfer(5150, "R-1042"),
  new GiftCard(2000, "XMAS"),
];
for (const payment of payments) {
  receipt.addPayment(payment);
  console.log(`${ledgerAccount(payment)}: fee ${formatMoney(processingFee(payment))}`);
}
console.log(receipt.toString());

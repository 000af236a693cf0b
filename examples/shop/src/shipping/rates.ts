import type { Cents } from "../money.js";
import { Courier, type Delivery, Pickup, Post } from "./delivery.js";

export function shippingCost(delivery: Delivery): Cents {
  if (delivery instanceof Post) return delivery.grams > 2000 ? 790 : 450;
  if (delivery instanceof Courier) return 600 + 40 * delivery.kilometres;
  if (delivery instanceof Pickup) return 0;
  throw new Error("Unknown delivery.");
}

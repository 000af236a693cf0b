export abstract class Delivery {
  constructor(readonly grams: number) {}
}

export class Post extends Delivery {}

export class Courier extends Delivery {
  constructor(
    grams: number,
    readonly kilometres: number,
  ) {
    super(grams);
  }
}

export class Pickup extends Delivery {
  constructor(
    grams: number,
    readonly store: string,
  ) {
    super(grams);
  }
}

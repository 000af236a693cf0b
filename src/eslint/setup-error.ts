/** A fault in the user's set-up. ESLint prints an error's stack, so the stack is the advice alone. */
export class SetupError extends Error {
  override readonly name = "SetupError";

  constructor(advice: string) {
    super(advice);
    this.stack = advice;
  }
}

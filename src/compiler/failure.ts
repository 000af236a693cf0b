/** The native compiler cannot go on, by no fault of the code being checked or of this package. */
export class CompilerFailure extends Error {}

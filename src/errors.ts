/** A fault in what the user asked for or gave. The CLI prints it with no stack trace and exits 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";

  constructor(
    message: string,
    /** What to try instead. */
    readonly hint?: string,
  ) {
    super(message);
  }
}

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

/** The cause of an error in plain words: "no space left on device", with no code, call or path. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const [firstLine = ""] = message.split("\n", 1);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? firstLine;
}

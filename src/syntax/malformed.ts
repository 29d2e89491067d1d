/** A fault in a file's overall structure, which leaves none of it readable. */
export class MalformedSource extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** The file may be valid, but is past one of the limits on what is read. */
export class LimitExceeded extends MalformedSource {}

/** The deepest nesting of brackets or statements that is read. */
export const MAX_NESTING = 500;

export function tooDeep(offset: number): MalformedSource {
  return new LimitExceeded(`code is nested more than ${MAX_NESTING} levels deep`, offset);
}

/** Code can be too deep to follow though its brackets are not, as a long chain of operators is. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

import { isStackOverflow, MalformedSource } from "../../syntax/malformed.js";

/** What a transform threw, with the transform's id. */
export class TransformFailure extends Error {
  constructor(
    readonly transform: string,
    override readonly cause: unknown,
  ) {
    super(cause instanceof Error ? cause.message : String(cause));
  }
}

/** Runs a transform's code. What it throws becomes a `TransformFailure`, unless the C# file is to blame. */
export function onBehalfOf<T>(transform: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof MalformedSource || isStackOverflow(error)) throw error;
    throw new TransformFailure(transform, error);
  }
}

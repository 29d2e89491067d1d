import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { DocumentedName } from "./documentation.js";

/** What one reading of a file makes of a name that is spelled like the symbol. */
export type Verdict =
  | "declares"
  | "refers"
  /** It refers to the symbol unless a base type that cannot be resolved hides that. */
  | "likely"
  /** It cannot be bound, and may be the symbol. */
  | "unbound"
  /** It cannot be bound, and nothing but its spelling points to the symbol. */
  | "implausible"
  /** It means something else. */
  | "other";

/** Where to look for one symbol, and how to recognize it. Each kind of symbol has its own. */
export interface Search {
  /** The names that can stand for it. */
  readonly words: readonly string[];
  /** The keywords that can call it, when an argument list follows. */
  readonly keywords?: readonly string[];
  /** The one file that can see it, if it is local. */
  readonly path?: string | undefined;
  /** For a static member, the name of its type: the one clue in code that cannot be read. */
  readonly qualifier?: string | undefined;
  /** Takes an identifier, or the node that one of the keywords starts. */
  bindName(model: Model, name: SyntaxNode): Verdict;
  bindDocumentedName(model: Model, name: DocumentedName): Verdict;
}

/** The verdict on a name that may bind to any of some candidates, of which there is at least one. */
export function verdictAmong<T>(candidates: readonly T[], isSought: (candidate: T) => boolean): Verdict {
  if (!candidates.some(isSought)) return "other";
  return candidates.every(isSought) ? "refers" : "unbound";
}

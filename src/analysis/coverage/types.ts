import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { SyntaxNode } from "../../syntax/node.js";

/**
 * A `chain` is one of `if`s or of `?:`. A `list` is one condition that names several values, as `s is A or B` and
 * `s == A || s == B` do. A `table` is an array or list that is indexed by the enum's numbers.
 */
export type CoverageForm = "switch" | "chain" | "list" | "dictionary" | "collection" | "table";

/** What happens to a value that is not covered. */
export type Fallback =
  /** `exception` is the type's simple name, where the code shows it. */
  | { readonly kind: "throws"; readonly exception: string | undefined }
  /** `node` is the first statement that runs, or the expression. `result` is the text of the value, if it gives one. */
  | { readonly kind: "default"; readonly node: SyntaxNode; readonly result: string | undefined }
  /** No branch runs, or the dictionary or collection has no entry for it. */
  | { readonly kind: "nothing" };

/** A piece of code that deals with an enum's values one by one. */
export interface Coverage {
  readonly form: CoverageForm;
  /** The switch, the chain's first link, the condition, the initializer, the first `Add`, or the table's access. */
  readonly node: SyntaxNode;
  /** The value that is tested or used as an index. A dictionary, a collection and a subpattern have none. */
  readonly subject: SyntaxNode | undefined;
  readonly enum: EnumType;
  /** The enum's values that it deals with. A value counts even if its case has a further condition. */
  readonly covered: ReadonlySet<bigint>;
  readonly fallback: Fallback;
  /** The expression that creates a table, which may lie in another file, and the number of its items. */
  readonly table?: { readonly node: SyntaxNode; readonly length: number };
}

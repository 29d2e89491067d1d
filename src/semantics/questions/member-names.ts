// The ways in which a file can name an enum's member, as `Model` reports them.
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { EnumMember } from "../enums/enum-type.js";

/** A dotted name that ends in an enum's member, unless a value hides its first part. `memberOf(node)` checks that. */
export interface QualifiedName extends Span {
  readonly member: EnumMember;
  readonly startsWithNamespace: boolean;
  /** Its `member_access_expression`. The statement is parsed only when this is read. */
  readonly node: SyntaxNode | undefined;
}

/** A name with no qualifier that is spelled like an enum's member, whatever it means. */
export interface BareName extends Span {
  readonly member: EnumMember;
  /** Its `identifier`. Undefined in a `cref`, and the `ERROR` node in code that does not parse. */
  readonly node: SyntaxNode | undefined;
  /** Where to look it up: the name itself, or the declaration that a `cref` documents. */
  readonly place: Span;
}

// What the words and brackets of a declaration tell, without a parse. outliner/ finds it.
import type { Span } from "./span.js";

export type TypeKind = "class" | "struct" | "interface" | "enum" | "delegate";

interface Located extends Span {
  /** The parts that are parsed apart from the rest: bodies and accessors' blocks. */
  readonly bodies: readonly Span[];
}

export interface NamespaceOutline extends Located {
  readonly kind: "namespace";
  /** The parts of its dotted name. */
  readonly names: readonly string[];
  /** The range of its declarations. */
  readonly content: Span;
}

export interface UsingOutline extends Located {
  readonly kind: "using";
  readonly isGlobal: boolean;
  readonly isStatic: boolean;
  readonly alias: string | undefined;
  /** What is imported, with no white space. */
  readonly target: string;
}

export interface TypeOutline extends Located {
  readonly kind: "type";
  readonly typeKind: TypeKind;
  readonly isRecord: boolean;
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly modifiers: readonly string[];
  readonly hasParameters: boolean;
  readonly hasBaseList: boolean;
}

export interface MemberOutline extends Located {
  readonly kind: "member";
  /** Every name that it declares, and perhaps more. `.ctor`, `this[]` and `operator` stand for members with none. */
  readonly names: readonly string[];
}

/** An extension block, a top-level statement, a global attribute or an `extern alias`. */
export interface OtherOutline extends Located {
  readonly kind: "extension" | "statement" | "preamble";
}

export type Outline = NamespaceOutline | UsingOutline | TypeOutline | MemberOutline | OtherOutline;

import type { Compilation } from "../../semantics/compilation.js";
import { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";

/**
 * - `certain`: it means the symbol, and no `#if` branch or project binds it to another.
 * - `conditional`: it means the symbol under some `#if` symbols or in some projects, and something else in others.
 * - `likely`: it means the symbol unless a base type that cannot be resolved hides it, or it is spelled `Type.Member`
 *   in code that does not parse.
 * - `unbound`: it could not be bound, and may mean the symbol.
 */
export type Certainty = "certain" | "conditional" | "likely" | "unbound";

/**
 * - `name`: a name in the code. That of a type may be an alias, or an attribute's name without `Attribute`.
 * - `keyword`: the `new`, `this` or `base` that calls a constructor without naming its type.
 * - `documentation`: a name in a `cref`, `<param>` or `<paramref>`.
 * - `unparsed`: a word in code that does not parse, or the value of an attribute in Razor that sets the property.
 * - `inactive`: a word in code that no choice of symbols compiles, as under `#if false`.
 */
export type ReferenceForm = "name" | "keyword" | "documentation" | "unparsed" | "inactive";

/** A place that declares a symbol, refers to it, or may do so. Its range is that of the last name alone. */
export interface Reference extends Span {
  /** The absolute path of its file. */
  readonly path: string;
  readonly form: ReferenceForm;
  readonly certainty: Certainty;
  readonly isDeclaration: boolean;
  /** Its file, in a project and under `#if` symbols in which it means the symbol, if there are any. */
  readonly model: Model;
  /** The identifier of a `name`, or the creation or constructor initializer of a `keyword`. It belongs to `model`. */
  readonly node: SyntaxNode | undefined;
}

/** The identifier at an offset, or the node that a `new`, `this` or `base` there belongs to. */
export function nodeOfWord(root: SyntaxNode, offset: number): SyntaxNode {
  const node = root.nodeAt(offset);
  return node.parent?.kind === "constructor_initializer" ? node.parent : node;
}

export type ReferenceFacts = Omit<Reference, "path" | "model" | "node">;

/** The engine frees a file's trees once it has checked the file, so a reference holds no node and no model itself. */
export class FoundReference implements Reference {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly form: ReferenceForm;
  readonly certainty: Certainty;
  readonly isDeclaration: boolean;
  readonly #compilation: Compilation;
  readonly #file: SourceFile;

  constructor(compilation: Compilation, file: SourceFile, facts: ReferenceFacts) {
    this.#compilation = compilation;
    this.#file = file;
    this.path = file.path;
    this.start = facts.start;
    this.end = facts.end;
    this.form = facts.form;
    this.certainty = facts.certainty;
    this.isDeclaration = facts.isDeclaration;
  }

  get model(): Model {
    return new Model(this.#compilation, this.#file);
  }

  get node(): SyntaxNode | undefined {
    if (this.form !== "name" && this.form !== "keyword") return undefined;
    return nodeOfWord(this.#file.view(this.#compilation.defines).root, this.start);
  }
}

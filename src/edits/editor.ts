import { obtain } from "../collections.js";
import type { EnumMember, EnumType } from "../semantics/enums/enum-type.js";
import { printedParts } from "../semantics/enums/text.js";
import type { Model } from "../semantics/model.js";
import { asUsedAt } from "../semantics/questions/constructed-enums.js";
import { nameOfType } from "../semantics/questions/naming.js";
import type { TypeDefinition } from "../semantics/symbols.js";
import { dottedName, type Type } from "../semantics/types.js";
import { isExpression } from "../syntax/expressions.js";
import { escapeName } from "../syntax/identifiers.js";
import { SyntaxNode } from "../syntax/node.js";
import { NO_DEFINES } from "../syntax/source-file.js";
import { admitsDotMember } from "../syntax/repairs.js";
import type { Span } from "../syntax/span.js";
import { type View, viewOf } from "../syntax/view.js";
import type { Edit, NewFile } from "./edit.js";
import { canImport } from "./importable.js";
import { endOfLine, indentAt, indentUnitOf, layOut, lineEndAt, startAboveComments, startsLine } from "./layout.js";
import { homeFileOf, newFileBeside } from "./new-files.js";
import { fitted, outgrowsParentheses } from "./parentheses.js";
import { addUsing, importSiteFor, removeUsing } from "./usings.js";

/** Pairs of characters that would be read as one token, or start a comment. */
const FUSING_PAIR = /^(?:[\p{L}\p{N}_][\p{L}\p{N}_@]|\+\+|--|&&|\|\||\/[/*])$/u;

/** A space if two characters would otherwise run together. */
const spaceBetween = (left = "", right = ""): string => (FUSING_PAIR.test(left + right) ? " " : "");

/** The edits that add a `using static`: the same for all places with one type, import site and `#if` branch. */
const staticUsings = new WeakMap<Model, Map<string, Edit[] | undefined>>();

const escapePath = (dotted: string): string => dotted.split(".").map(escapeName).join(".");

/**
 * Makes edits that fit their place. A node may lie in any file, and a bare range means the current one.
 * In lists of lines, each tab at the start of a line stands for one level of the file's indentation.
 */
export class Editor {
  /** @internal */
  constructor(private readonly model: Model) {}

  /** The editor for another model, such as one from `withOtherBranches` or `modelOf`. */
  under(model: Model): Editor {
    return new Editor(model);
  }

  /**
   * Puts a text in a node's place. An expression gets parentheses if it needs them, and loses those that only the old
   * one needed.
   */
  replace(node: SyntaxNode, text: string): Edit {
    if (!isExpression(node)) return this.replaceRange(node, text);
    if (node.parent && outgrowsParentheses(node, text)) return this.replaceRange(node.parent, text);
    return this.replaceRange(node, fitted(text, node));
  }

  /** Puts a text in a range as it is, adding a space only where it would run into its neighbours. */
  replaceRange(range: Span, text: string): Edit {
    const { path, masked } = this.viewAt(range);
    const before = masked[range.start - 1];
    const after = masked[range.end];
    const spaced =
      text === ""
        ? spaceBetween(before, after)
        : spaceBetween(before, text[0]) + text + spaceBetween(text.at(-1), after);
    return { path, start: range.start, end: range.end, text: spaced };
  }

  /** Puts another operator between the operands of a binary expression. A word gets spaces around it. */
  replaceOperator(binary: SyntaxNode, operator: string): Edit {
    const { path, code, masked } = viewOf(binary);
    const start = code.skipSpace(binary.children[0]?.end ?? binary.start);
    const end = start + (binary.operator?.length ?? 0);
    const isWord = /^\w/.test(operator);
    const padding = (at: number): string => (isWord && /\S/.test(masked.charAt(at)) ? " " : "");
    return { path, start, end, text: padding(start - 1) + operator + padding(end) };
  }

  /** Turns `Enum.Member` into `.Member`. Undefined where that would be read as an access to what stands before it. */
  toDotMember(access: SyntaxNode): Edit | undefined {
    const name = access.field("name");
    if (!name || !admitsDotMember(viewOf(access).masked, access.start)) return undefined;
    return this.replaceRange({ start: access.start, end: name.start }, ".");
  }

  /** Adds a text, as it is, at the start of a range. */
  insertBefore(range: Span, text: string): Edit {
    return { path: this.viewAt(range).path, start: range.start, end: range.start, text };
  }

  /** Adds a text, as it is, at the end of a range. */
  insertAfter(range: Span, text: string): Edit {
    return { path: this.viewAt(range).path, start: range.end, end: range.end, text };
  }

  /** Adds lines above a declaration or statement and the comments on it, at its indentation. */
  insertLinesBefore(node: SyntaxNode, lines: readonly string[]): Edit {
    const { path, text } = viewOf(node);
    const eol = lineEndAt(text, node.start);
    const inserted = this.layOutAt(node, lines).join(eol) + eol;
    if (!startsLine(text, node.start)) {
      return this.insertBefore(node, inserted.trimStart() + indentAt(text, node.start));
    }
    const start = startAboveComments(text, node.start);
    return { path, start, end: start, text: inserted };
  }

  /** Adds lines below a declaration or statement and any comment at the end of its line, at its indentation. */
  insertLinesAfter(node: SyntaxNode, lines: readonly string[]): Edit {
    const view = viewOf(node);
    const { path, text, masked } = view;
    const eol = lineEndAt(text, node.end);
    const lineEnd = endOfLine(text, node.end);
    const isLastOnLine = /^\s*;?\s*$/.test(masked.slice(node.end, lineEnd));
    const isLineEndInComment = (): boolean =>
      view.comments().some(({ start, end }) => start < lineEnd && lineEnd < end);
    const start = isLastOnLine && !isLineEndInComment() ? lineEnd : node.end;
    return { path, start, end: start, text: eol + this.layOutAt(node, lines).join(eol) };
  }

  /** Adds `[attribute]` to a declaration, on a line of its own if the declaration starts a line and has several. */
  addAttribute(declaration: SyntaxNode, attribute: string): Edit {
    const { text } = viewOf(declaration);
    const { start } = declaration;
    const getsOwnLine = startsLine(text, start) && /[\r\n]/.test(declaration.text);
    const separator = getsOwnLine ? lineEndAt(text, start) + indentAt(text, start) : " ";
    return this.insertBefore(declaration, `[${attribute}]${separator}`);
  }

  /** Marks an edit that several fixes may each bring, such as a helper. It is made once. */
  shared(edit: Edit): Edit {
    return { ...edit, isShared: true };
  }

  /**
   * A file in the folder and the projects of `neighbour`'s file, laid out like it. Undefined where the name is taken or
   * a project cannot take it.
   */
  newFileBeside(neighbour: SyntaxNode, name: string, lines: readonly string[]): (Edit | NewFile)[] | undefined {
    const { path, text, masked } = viewOf(neighbour);
    const eol = lineEndAt(text, 0);
    const content = layOut(lines, "", indentUnitOf(masked)).join(eol) + eol;
    return newFileBeside(this.model.compilation.solution, path, name, content);
  }

  /** A file in the current project, whose place and layout do not depend on the file that asks for it. */
  newFileInProject(name: string, lines: readonly string[]): (Edit | NewFile)[] | undefined {
    const home = homeFileOf(this.model.compilation.solution, this.model.project);
    return home && this.newFileBeside(home.view(NO_DEFINES).root, name, lines);
  }

  /** Whether this run may edit the file that a node stands in. */
  mayEdit(node: SyntaxNode): boolean {
    return this.model.compilation.solution.sources.isEditable(viewOf(node).path);
  }

  /** The `compilation_unit` or `namespace_declaration` to which `addUsing` would add for the sake of this place. */
  importSiteFor(at: Span): SyntaxNode {
    return importSiteFor(this.model, at);
  }

  /**
   * Imports a namespace, or with `using static` a type, in order among the others. It does not check what else that
   * changes. Undefined where the directive could not name the type in every build that compiles it.
   */
  addUsing(target: string | Type, at: Span): Edit[] | undefined {
    const { model } = this;
    if (typeof target === "string") return addUsing(model, escapePath(target), false, at);
    const { definition, args } = target;
    if (!definition || args.length > 0) return undefined;

    const siteStart = importSiteFor(model, at).outline?.start;
    const branchStart = model.file.branchAround(at)?.start;
    const editsByPlace = obtain(staticUsings, model, () => new Map());
    const edits = obtain(editsByPlace, `${definition.fullName} ${siteStart} ${branchStart}`, () =>
      addStaticUsing(model, definition, at),
    );
    return edits?.slice();
  }

  /** Removes a using directive. */
  removeUsing(directive: SyntaxNode): Edit {
    return removeUsing(this.model, directive);
  }

  /**
   * The shortest text certain to mean a type where one is expected, as in a cast. Undefined if it is out of reach,
   * obsolete or experimental. An enum in a generic type gets the type arguments that the code at that place uses.
   */
  nameOfType(type: Type, at: Span): string | undefined {
    const { binder } = this.model;
    return nameOfType(binder, asUsedAt(binder, type, at), at.start, "type");
  }

  /** Likewise for a type that stands before the dot of one of its static members. */
  qualifierFor(type: Type, at: Span): string | undefined {
    const { binder } = this.model;
    return nameOfType(binder, asUsedAt(binder, type, at), at.start, "qualifier");
  }

  /** `Enum.Member`. Undefined also where some target framework lacks the member, or its name would warn. */
  nameOfMember(member: EnumMember, at: Span): string | undefined {
    const qualifier = this.model.canName(member, at) ? this.qualifierFor(member.type, at) : undefined;
    return qualifier && `${qualifier}.${escapeName(member.name)}`;
  }

  /** A value by its first name that is not obsolete, or for flags as `A | B`. Undefined where it has no such names. */
  nameOfValue(type: EnumType, value: bigint, at: Span): string | undefined {
    const names = printedParts(type, value)?.map((part) => {
      const member = type.membersWithValue(part).find((each) => !each.isObsolete && this.model.canName(each, at));
      return member && this.nameOfMember(member, at);
    });
    return names && !names.includes(undefined) ? names.join(" | ") : undefined;
  }

  private viewAt(range: Span): View {
    return range instanceof SyntaxNode ? viewOf(range) : this.model.view;
  }

  private layOutAt(node: SyntaxNode, lines: readonly string[]): string[] {
    const { text, masked } = viewOf(node);
    return layOut(lines, indentAt(text, node.start), indentUnitOf(masked));
  }
}

function addStaticUsing(model: Model, definition: TypeDefinition, at: Span): Edit[] | undefined {
  const edits = addUsing(model, escapePath(dottedName(definition)), true, at);
  return edits?.every((edit) => canImport(model, definition, edit, at)) ? edits : undefined;
}

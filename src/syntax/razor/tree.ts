// Gives a Razor file the tree of one partial class. Its body holds, in the order of the text, the directives, the
// members of `@code`, and the statements that render the file, which are read as top-level statements are.
import {
  declarationNode,
  declarationNodes,
  deferList,
  deferPiece,
  type DeferringSource,
  type MarkupNodes,
  noParts,
  statementsOfBlock,
} from "../deferred.js";
import type { FieldName, NodeKind } from "../kinds.js";
import { SyntaxNode } from "../node.js";
import type { Outline } from "../outline.js";
import type { PieceForm } from "../parser-input.js";
import { contains, partitionPoint, type Span } from "../span.js";
import { statementsIn } from "../statements.js";
import { withRole } from "../tree-building.js";
import { argumentsOfDirective, partsOfArgument } from "./directives.js";
import type { RazorDirective } from "./document.js";
import type { Embedded } from "./layout.js";
import type { RazorFile } from "./razor-file.js";
import { nameAt } from "./tokens.js";

const NONE: readonly never[] = [];

const USING = /^(?:(?<static>static)\s+|(?<alias>[^\s=]+)\s*=\s*)?(?<target>.+)$/d;
const INJECT = /^(?<type>.+?)\s+@?(?<name>[\p{L}\p{N}_]+)$/du;
const CONSTRAINT = /\s(?<clause>where\s.+)$/d;
const NAMES_A_TYPE = new Set(["inherits", "implements", "layout"]);

export class RazorTree implements MarkupNodes {
  constructor(
    private readonly source: DeferringSource,
    private readonly file: RazorFile,
  ) {}

  root(): SyntaxNode {
    const whole = { start: 0, end: this.source.text.length };
    const { namespace, className } = this.file.context;
    const body = this.list(whole, "declaration_list", () => this.classContent());
    const type = this.list(whole, "class_declaration", () => [withRole(body, "body")]);
    type.outline = {
      ...whole,
      kind: "type",
      typeKind: "class",
      name: className,
      bodies: [whole],
      modifiers: [this.file.document.isComponent ? "public" : "internal", "partial"],
      typeParameters: argumentsOfDirective(this.file.document, "typeparam").map((argument) => nameAt(argument, 0)),
      isRecord: false,
      hasParameters: false,
      hasBaseList: false,
    };
    const container = this.list(whole, "namespace_declaration", () => [type]);
    container.outline = { ...whole, kind: "namespace", names: namespace.split("."), content: whole, bodies: NONE };
    return this.list(whole, "compilation_unit", () => [container]);
  }

  statementAt(start: number): SyntaxNode | undefined {
    const run = this.file.runAt(start);
    return run && this.list(run, "markup_statement", () => run.embedded.flatMap((each) => this.embedded(each) ?? []));
  }

  addTo(parts: readonly SyntaxNode[], piece: Span): readonly SyntaxNode[] {
    const { runs, templates } = this.file.layout;
    const inside = [...startingIn(runs, piece), ...startingIn(templates, piece)].sort((a, b) => a.start - b.start);
    const all = [...parts];
    for (const span of inside) {
      const isCompiled = this.source.masked[span.start] !== " ";
      // A statement that lacks its semicolon takes that of the markup after it, and ends there.
      if (!isCompiled || !contains(piece, span) || all.some((part) => contains(part, span))) continue;
      all.push(this.statementAt(span.start) ?? this.template(span));
    }
    return all.sort((a, b) => a.start - b.start);
  }

  private classContent(): SyntaxNode[] {
    const { source, file } = this;
    const nodes: SyntaxNode[] = [];
    let start = 0;
    for (const declaration of file.layout.declarations) {
      nodes.push(...this.statements(start, declaration.start));
      if (declaration.kind === "directive") nodes.push(...this.directive(declaration));
      else {
        nodes.push(
          ...declarationNodes(source, { kind: "type", ...declaration.content, typeName: file.context.className }),
        );
      }
      start = declaration.end;
    }
    return [...nodes, ...this.statements(start, source.text.length)];
  }

  private statements(start: number, end: number): SyntaxNode[] {
    return statementsIn(this.source.code, start, end).map((statement) => {
      const outline = {
        kind: "statement",
        start: statement.start,
        end: statement.end,
        bodies: statement.inner,
      } as const;
      return withOutline(declarationNode(this.source, outline), outline);
    });
  }

  private directive(directive: RazorDirective): SyntaxNode[] {
    const { start, end, name, argument } = directive;
    const isCompiled = this.source.masked[start] === ";";
    if (!isCompiled || argument.start === argument.end) return [];
    if (name === "using") return [this.using(directive)];
    if (name === "model" || name === "inject") return [this.property(directive)];
    const node = this.list(directive, "markup_directive", () => this.partsOfDirective(directive));
    return [withOutline(node, { kind: "preamble", start, end, bodies: NONE })];
  }

  private partsOfDirective(directive: RazorDirective): SyntaxNode[] {
    const { name, argument } = directive;
    if (NAMES_A_TYPE.has(name)) return [this.piece(argument, "type", "type")];
    if (name === "rendermode") return [this.piece(this.withoutTransition(argument), "expression", "value")];
    if (name === "attribute") return this.attributeLists(argument);
    const { clause } = partsOfArgument(this.source.text, directive, CONSTRAINT);
    return clause ? [this.piece(clause, "constraint", undefined)] : [];
  }

  private withoutTransition({ start, end }: Span): Span {
    return { start: this.source.text[start] === "@" ? start + 1 : start, end };
  }

  private attributeLists({ start, end }: Span): SyntaxNode[] {
    const { code } = this.source;
    const lists: SyntaxNode[] = [];
    for (let at = start; at < end; at = code.afterGroup(at)) {
      lists.push(this.piece({ start: at, end: code.groupEnd(at) }, "attributes", undefined));
    }
    return lists;
  }

  private using(directive: RazorDirective): SyntaxNode {
    const {
      static: modifier,
      alias,
      target = directive.argument,
    } = partsOfArgument(this.source.text, directive, USING);
    const aliasName = alias && this.name(alias);
    const node = this.list(directive, "using_directive", () => [
      ...(aliasName ? [aliasName] : NONE),
      this.piece(target, "type", undefined),
    ]);
    node.ownTokens = modifier ? ["using", "static"] : ["using"];
    return withOutline(node, {
      kind: "using",
      start: directive.start,
      end: directive.end,
      bodies: NONE,
      isGlobal: false,
      isStatic: modifier !== undefined,
      alias: aliasName?.name,
      target: this.source.text.slice(target.start, target.end).replace(/[\s@]/g, ""),
    });
  }

  /** `@inject` declares a property, and `@model` the property `Model`. */
  private property(directive: RazorDirective): SyntaxNode {
    const { start, end, argument } = directive;
    const parts = directive.name === "inject" ? partsOfArgument(this.source.text, directive, INJECT) : {};
    const name = parts.name && this.name(parts.name);
    const type = this.piece(parts.type ?? argument, "type", "type");
    const node = this.list(directive, "property_declaration", () => (name ? [type, name] : [type]));
    return withOutline(node, { kind: "member", start, end, bodies: NONE, names: [name?.name ?? "Model"] });
  }

  private embedded(embedded: Embedded): SyntaxNode | undefined {
    const { code } = this.source;
    const span = { start: code.skipSpace(embedded.start), end: code.skipSpaceBack(embedded.end) };
    if (span.start >= span.end) return undefined;
    if (embedded.form === "type") return this.piece(span, "type", "type");
    const isTemplate = code.text[span.start] === "{";
    return isTemplate ? withRole(this.template(span), "value") : this.piece(span, "expression", "value");
  }

  /** Like `delegate { … }`, a template converts to a delegate with any parameters. */
  private template(span: Span): SyntaxNode {
    return this.list(span, "anonymous_method_expression", () => [
      deferList(this.source, span, "block", statementsOfBlock),
    ]);
  }

  private name({ start, end }: Span): SyntaxNode {
    return withRole(new SyntaxNode(this.source, "identifier", start, end), "name");
  }

  private piece(span: Span, form: PieceForm, role: FieldName | undefined): SyntaxNode {
    return withRole(deferPiece(this.source, span, form, noParts), role);
  }

  private list(span: Span, kind: NodeKind, findParts: () => readonly SyntaxNode[]): SyntaxNode {
    return deferList(this.source, span, kind, findParts);
  }
}

function withOutline(node: SyntaxNode, outline: Outline): SyntaxNode {
  node.outline = outline;
  return node;
}

function startingIn(spans: readonly Span[], range: Span): Span[] {
  const first = partitionPoint(spans, ({ start }) => start < range.start);
  const afterLast = partitionPoint(spans, ({ start }) => start < range.end);
  return spans.slice(first, afterLast);
}

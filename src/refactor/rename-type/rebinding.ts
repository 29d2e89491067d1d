// Binds each name again in a preview of the renamed code, and qualifies those whose meaning would change.
import { askAllBranches } from "../../analysis/branches.js";
import { type DocumentedName, documentedNamesIn, resolveAsType } from "../../analysis/references/documentation.js";
import { wholeNameOf } from "../../analysis/references/dotted-names.js";
import { identifiersNamed } from "../../analysis/references/words.js";
import { Editor } from "../../edits/editor.js";
import type { Report } from "../../engine/transform.js";
import { supertypesOf } from "../../semantics/inheritance.js";
import { findUnusableVariable } from "../../semantics/lookup/names.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import type { NamedSymbol } from "../../semantics/symbols.js";
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { contains, type Span } from "../../syntax/span.js";
import type { Preview } from "../preview.js";
import { qualifiedNameOf } from "../rename/captures.js";
import { replaceName } from "../rename/qualifiers.js";
import { certainChange, manualChange } from "../reports.js";
import type { TypeTarget } from "./type-target.js";

/** The `Status` of `using Status = Shop.Status;`, for the name at its end. Such an alias is renamed with its type. */
export function namesakeAliasOf(name: SyntaxNode | undefined): SyntaxNode | undefined {
  const directive = name && wholeNameOf(name).parent;
  const alias = directive?.kind === "using_directive" ? directive.field("name") : undefined;
  return alias !== name && alias?.name === name?.name ? alias : undefined;
}

export class Rebinder {
  /**
   * Whether code uses the new name for a type that cannot be resolved, which an unresolved import must then declare.
   */
  private isNameOfUnseenType = false;

  constructor(
    private readonly preview: Preview,
    private readonly target: TypeTarget,
    private readonly targets: readonly TypeTarget[],
  ) {}

  /**
   * The names in a file that are spelled like the new one, and that the enum would capture. Ask before `reportName`.
   */
  reportCaptures(solution: Solution, file: SourceFile): Report[] {
    const { newName } = this.target;
    const answers = askAllBranches(solution, file, (model) => {
      const reports = [
        ...identifiersNamed(model, newName).map((name) => this.reportCapture(model, name)),
        ...documentedNamesIn(model.view, [newName], model.root).map((cref) => this.reportCapturedCref(model, cref)),
      ];
      return reports.flatMap((report) => (report ? { start: report.at.start, end: report.at.end, report } : []));
    });
    return answers.map(({ report }) => report);
  }

  /** A reference to the enum, in code. */
  reportName(model: Model, name: SyntaxNode): Report {
    const { label, newName, spelling } = this.target;
    const alias = namesakeAliasOf(name);
    const hasRivalAlias = model.binder.placeAt(name.start).namespace.alias(newName) !== undefined;
    if (alias && hasRivalAlias) return manualChange(alias, `There is an alias ${newName} already.`);

    const after = this.preview.modelFor(model);
    const renamed = after.root.nodeAt(this.preview.offsetOf(model, name.start));
    const whole = wholeNameOf(name);
    const isBare = whole === name && name.role !== "name";
    const mayBeHidden = isBare && (hasRivalAlias || this.hasUnboundRival(after, renamed));
    if (this.isEnum(after.symbolOf(renamed)) && !mayBeHidden) {
      const edits = (alias ? [alias, name] : [name]).map((each) => new Editor(model).replaceRange(each, spelling));
      return certainChange(name, `${label} becomes ${newName}.`, edits);
    }
    const qualified = this.qualifiedNameAt(after, renamed);
    if (qualified === undefined) return manualChange(name, `${newName} means something else here. Qualify this first.`);
    const message = `${label} becomes ${qualified}, as ${newName} alone means something else here.`;
    return certainChange(name, message, replaceName(model, whole, qualified));
  }

  /** A reference to the enum, in a `cref`. */
  reportCref(model: Model, name: Span): Report {
    const { label, newName, spelling } = this.target;
    const { after, cref } = this.crefAfter(model, name);
    const found = cref && resolveAsType(after, cref);
    const needsQualifier = cref?.qualifier === "" && !cref.isId && !(found?.kind === "type" && this.isEnum(found));
    const text = (needsQualifier && this.qualifiedNameAt(after, after.root.nodeAt(cref.scope.start))) || spelling;
    return certainChange(name, `${label} becomes ${newName}.`, new Editor(model).replaceRange(name, text));
  }

  private isEnum(symbol: NamedSymbol | undefined): boolean {
    return symbol?.kind === "type" && this.target.isRenamedEnum(symbol.type.definition);
  }

  /** The rivals that binding passes over: a top-level local of another file, and a type that cannot be seen. */
  private hasUnboundRival(after: Model, name: SyntaxNode): boolean {
    const query = { name: this.target.newName, arity: 0, mode: isExpression(name) ? "value" : "type" } as const;
    if (findUnusableVariable(query, name.start, after.binder.placeAt(name.start))) return true;
    return this.isNameOfUnseenType && after.lookup(query.name, name, "type").doubts.includes("import");
  }

  private qualifiedNameAt(after: Model, at: SyntaxNode): string | undefined {
    const { newName, spelling, newFullName } = this.target;
    const qualified = qualifiedNameOf(after, { kind: "type", type: after.findType(newFullName) }, at, this.targets);
    return qualified?.replace(new RegExp(`@?${newName}$`, "u"), spelling);
  }

  private crefAfter(model: Model, name: Span): { after: Model; cref: DocumentedName | undefined } {
    const { newName, spelling } = this.target;
    const after = this.preview.modelFor(model);
    const start = this.preview.offsetOf(model, name.start);
    return { after, cref: documentedNamesIn(after.view, [newName], { start, end: start + spelling.length })[0] };
  }

  /** Whether the new name, in the renamed code, finds the enum: alone, or beside rivals. */
  private findsEnum(model: Model, offset: number, mode: "type" | "value"): boolean {
    const start = this.preview.offsetOf(model, offset);
    const { symbols } = this.preview.modelFor(model).lookup(this.target.newName, { start, end: start }, mode);
    return symbols.some((symbol) => this.isEnum(symbol));
  }

  private isRenamedItself(symbol: NamedSymbol | undefined): boolean {
    return symbol?.kind === "type" && this.targets.some((target) => target.isEnum(symbol.type.enum));
  }

  private reportCapture(model: Model, name: SyntaxNode): Report | undefined {
    const { label, newName } = this.target;
    if (name.kind !== "identifier" || name.parent?.kind === "attribute") return undefined;
    if (name.role === "name") return this.reportHidingMember(model, name);
    const isInitializedMember = name.role === "left" && name.parent?.parent?.kind === "initializer_expression";
    const isLabel = name.role === "label" || (name.parent?.kind === "goto_statement" && !isExpression(name));
    const symbol = model.symbolOf(name);
    if (name.role === "function" || isInitializedMember || isLabel || this.isRenamedItself(symbol)) return undefined;
    const namespaceName = name.ancestor("namespace_declaration")?.field("name");
    if (namespaceName && contains(namespaceName, name)) return undefined;
    // The target of a using directive does not see the directives beside it.
    if (name.ancestor("using_directive") && !this.isEnumAfter(model, name)) return undefined;

    const isUnresolved = !symbol || (symbol.kind === "type" && symbol.type.kind === "unknown");
    if (isUnresolved && !isExpression(name)) this.isNameOfUnseenType = true;
    const isType = !isExpression(name) || symbol?.kind === "type";
    if (!this.findsEnum(model, name.start, isType ? "type" : "value")) return undefined;

    const qualified = isUnresolved ? undefined : qualifiedNameOf(model, symbol, name, this.targets);
    const threat = `The renamed ${label} would take the place of this ${newName}`;
    if (qualified === undefined) return manualChange(name, `${threat}, which cannot be resolved. Qualify it first.`);
    return certainChange(name, `${threat}, so it gets its qualifier.`, replaceName(model, name, qualified));
  }

  private isEnumAfter(model: Model, name: SyntaxNode): boolean {
    const after = this.preview.modelFor(model);
    return this.isEnum(after.symbolOf(after.root.nodeAt(this.preview.offsetOf(model, name.start))));
  }

  /** A member of a derived type would hide the nested enum, of which the compiler warns. */
  private reportHidingMember(model: Model, name: SyntaxNode): Report | undefined {
    const { container, access } = this.target.variants[0].type.definition;
    const symbol =
      container && access !== "private" && !name.parent?.kind.endsWith("_expression") && model.symbolOf(name);
    if (!symbol || name.parent?.kind === "qualified_name") return undefined;
    const nestedIn = symbol.kind === "type" ? symbol.type.definition?.container : undefined;
    const owner = "owner" in symbol ? symbol.owner : nestedIn;
    const derives = owner && supertypesOf(owner.type).some((base) => base.is(container.fullName));
    return derives
      ? manualChange(name, `This would hide the renamed ${this.target.label}, which it inherits.`)
      : undefined;
  }

  private reportCapturedCref(model: Model, cref: DocumentedName): Report | undefined {
    if (cref.attribute !== "cref" || cref.isId || cref.qualifier !== "" || cref.alias || cref.arity > 0) {
      return undefined;
    }
    const found = resolveAsType(model, cref);
    const isCaptured =
      found?.kind === "type" && !this.isRenamedItself(found) && this.findsEnum(model, cref.scope.start, "type");
    const qualified = isCaptured && qualifiedNameOf(model, found, model.root.nodeAt(cref.scope.start), this.targets);
    if (!qualified) return undefined;
    const message = `The renamed ${this.target.label} would take the place of this ${cref.name}, so it gets its qualifier.`;
    return certainChange(cref, message, new Editor(model).replaceRange(cref, qualified));
  }
}

// The compiler warns of a local or private field that is never read, unless something other than a constant is put in
// it.
import { addTo } from "../../collections.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import type { Model } from "../../semantics/model.js";
import { accessOf } from "../../semantics/questions/uses.js";
import type { Member, NamedSymbol, Variable } from "../../semantics/symbols.js";
import { isExpression, withoutParentheses, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import { viewOf } from "../../syntax/view.js";
import { counterpartOf, editsAt, type Hazard, type MadeEdit, type Rewrite } from "./rewrite.js";
import { identifiersIn } from "./words.js";

type Declared = Variable | Member;

/** What a build warns of once it is unused: `unread` whatever is put in it, or `idle` if that is only constants. */
type Watch = "unread" | "idle";

/** What the edits leave unused, by taking its last read or by making the value that it is given a constant. */
export function unusedSymbols(rewrite: Rewrite, expressions: readonly SyntaxNode[]): Hazard[] {
  const suspects = new Map<Declared, MadeEdit[]>();
  const suspect = (name: SyntaxNode | undefined, edits: readonly MadeEdit[]): void => {
    const symbol = name && asDeclared(rewrite.before.symbolOf(name));
    if (symbol) for (const edit of edits) addTo(suspects, symbol, edit);
  };
  for (const edit of rewrite.edits) {
    const removed = identifiersIn(rewrite.before.view, edit.original);
    for (const name of removed.filter(isRead)) suspect(name, [edit]);
  }
  // Code outside any project is often an excerpt, in which a variable that nothing reads says little.
  const stored = rewrite.before.project.path === undefined ? [] : expressions;
  for (const value of stored.filter((node) => isNewIdleValue(rewrite, node))) {
    const receiver = receiverOf(value);
    suspect(receiver && counterpartOf(rewrite, receiver), editsAt(rewrite, value));
  }

  const hazards: Hazard[] = [];
  for (const [symbol, causes] of suspects) {
    const watch = watchOn(rewrite, symbol);
    if (!watch || !isLeftUnused(rewrite, symbol, watch, causes[0]!)) continue;
    hazards.push({ reason: `the build would warn that ${symbol.name} is never used`, causes });
  }
  return hazards;
}

function asDeclared(symbol: NamedSymbol | undefined): Declared | undefined {
  return symbol && "declaration" in symbol && symbol.declaration ? symbol : undefined;
}

/** The whole of `this.name`, or else the name itself. */
function withQualifier(name: SyntaxNode): SyntaxNode {
  return name.role === "name" && name.parent?.kind === "member_access_expression" ? name.parent : name;
}

function isRead(name: SyntaxNode): boolean {
  const use = withQualifier(name);
  const isCalled = use.parent?.kind === "generic_name";
  return isCalled || (isExpression(use) && accessOf(use) !== "write");
}

/** The variable that a value initializes or is assigned to. */
function receiverOf({ parent, role }: SyntaxNode): SyntaxNode | undefined {
  if (parent?.kind === "variable_declarator") return parent.field("name");
  const isAssigned = parent?.kind === "assignment_expression" && parent.operator === "=" && role === "right";
  return isAssigned ? parent.field("left") : undefined;
}

function isNewIdleValue(rewrite: Rewrite, value: SyntaxNode): boolean {
  if (!receiverOf(value) || !isIdleValue(rewrite.after, value)) return false;
  const original = counterpartOf(rewrite, value);
  return original === undefined || !isIdleValue(rewrite.before, original);
}

/** Whether storing a value does not count as a use of the variable. */
function isIdleValue(model: Model, value: SyntaxNode): boolean {
  const node = withoutParentheses(value);
  if (node.kind === "interpolated_string_expression") return false;
  if (node.kind === "default_expression" || node.kind === "tuple_expression") return true;
  const operand = node.kind === "cast_expression" ? node.field("value") : undefined;
  return operand ? isIdleValue(model, operand) : model.constantOf(node) !== undefined;
}

function watchOn(rewrite: Rewrite, symbol: Declared): Watch | undefined {
  const holder = "scope" in symbol ? symbol.declaration.parent : symbol.declaration;
  switch (symbol.kind) {
    case "local":
      if (holder?.kind === "catch_declaration") return "unread";
      return holder?.kind === "variable_declarator" && !keepsObjectAlive(rewrite.before, symbol) ? "idle" : undefined;
    case "parameter": {
      const owner = holder?.parent?.parent?.outline;
      if (owner?.kind === "type") return owner.isRecord ? undefined : "unread";
      return owner?.kind === "member" && rewrite.isEnforced("IDE0060") ? "unread" : undefined;
    }
    case "method":
      return symbol.owner ? undefined : "unread";
    case "field":
      if (symbol.access !== "private") return undefined;
      if (["IDE0051", "IDE0052", "CA1823"].some((rule) => rewrite.isEnforced(rule))) return "unread";
      return holder?.parent?.parent?.has("const") || keepsObjectAlive(rewrite.before, symbol) ? undefined : "idle";
    default:
      return undefined;
  }
}

/** A reference to anything but a string may be kept for the garbage collector's sake, and so draws no warning. */
function keepsObjectAlive(model: Model, symbol: Declared): boolean {
  const type = "scope" in symbol ? model.typeOfVariable(symbol) : symbol.type;
  return type.kind !== "unknown" && !type.isValueType && !type.is("System.String");
}

function isLeftUnused(rewrite: Rewrite, symbol: Declared, watch: Watch, cause: MadeEdit): boolean {
  const { before, after } = rewrite;
  const declaredName = declaredNameOf(symbol);
  if (!declaredName || viewOf(declaredName) !== before.view) return false;
  const member = declarationAt(after.root, cause.edited.start);
  const isOfMember = member.outline?.kind === "member" && symbol.kind !== "field";
  const isLocalToMember = isOfMember && contains(rewrite.originOf(member), declaredName);
  if (!isLocalToMember && isNamedInOtherParts(before, symbol, declaredName)) return false;

  let isStillDeclared = false;
  const { code, root } = after.view;
  for (const offset of code.occurrences(symbol.name, isLocalToMember ? member : root)) {
    const name = root.nodeAt(offset);
    const origin = rewrite.originOf(name);
    const isDeclaration = origin.start === declaredName.start && origin.end === declaredName.end;
    if (isDeclaration) isStillDeclared = true;
    else if (!mayReferTo(rewrite, name, symbol)) continue;
    if (countsAsUse(after, name, watch, isDeclaration)) return false;
  }
  return isStillDeclared;
}

function declaredNameOf(symbol: Declared): SyntaxNode | undefined {
  return "scope" in symbol ? symbol.declaration : symbol.declaration?.field("name");
}

function isNamedInOtherParts(model: Model, { kind, name }: Declared, declaredName: SyntaxNode): boolean {
  if (kind !== "field" && kind !== "parameter") return false;
  const others = model.typeAround(declaredName)?.declarations.filter((part) => viewOf(part) !== model.view) ?? [];
  return others.some((part) => viewOf(part).code.occurrences(name, part).length > 0);
}

function mayReferTo(rewrite: Rewrite, name: SyntaxNode, symbol: Declared): boolean {
  if (name.kind === "ERROR") return true;
  if (!isExpression(withQualifier(name)) && name.parent?.kind !== "generic_name") return false;
  const found = rewrite.after.symbolOf(name);
  const foundName = asDeclared(found) && declaredNameOf(found as Declared);
  if (!found || found === symbol) return true;
  // A local of the edited file is another symbol than it was, but is declared in the same place.
  if (!foundName || viewOf(foundName) !== rewrite.after.view) return false;
  return rewrite.originOf(foundName).start === declaredNameOf(symbol)?.start;
}

function countsAsUse(model: Model, name: SyntaxNode, watch: Watch, isDeclaration: boolean): boolean {
  if (name.kind === "ERROR") return true;
  if (!isDeclaration && isRead(name)) return true;
  if (watch === "unread") return false;
  const { parent } = withParentheses(withQualifier(name));
  if (isDeclaration && !parent?.field("value")) return false;
  const value = parent?.field(isDeclaration ? "value" : "right");
  return !value || !isIdleValue(model, value);
}

// The check of `flag-values` on a call such as `rights.With(Access.Read);`, which cannot change `rights`.
import {
  accessOf,
  type Call,
  callParts,
  type Context,
  mayBeStatement,
  type Member,
  mentionsOfSameTypeMethods,
  type Model,
  type SyntaxNode,
} from "../../src/authoring.js";
import { has } from "../conditions.js";
import { isInTest } from "../test-code.js";

const PURE_CALLS = /^(?:To[A-Z]\w*|HasFlag|GetType|GetUnderlyingType|nameof)$/;
const FRAMEWORK_HELPERS = new Set(["System.Convert", "System.Enum", "System.Object"]);

/** No token tells such a statement from any other call, so it starts from the methods that could be meant. */
export function checkDiscardedResults(context: Context): void {
  const { model } = context;
  for (const offset of mentionsOfSameTypeMethods(model)) {
    const name = model.root.nodeAt(offset);
    const call = name.kind === "identifier" ? name.ancestor("invocation_expression") : undefined;
    if (call && callParts(call)?.name === name.name) checkCall(context, call);
  }
}

function isDiscarded(model: Model, call: SyntaxNode): boolean {
  if (call.parent?.kind === "expression_statement") return true;
  return mayBeStatement(model, call) && model.targetTypeOf(call).is("System.Void");
}

function checkCall({ model, edit, report }: Context, node: SyntaxNode): void {
  const parts = callParts(node);
  const input = [parts?.receiver, parts?.values[0]].find((value) => value && model.nullableEnumOf(value));
  const type = input && model.nullableEnumOf(input);
  if (!input || !type || !isDiscarded(model, node)) return;
  const call = model.nullableEnumOf(node) === type ? model.callOf(node) : undefined;
  if (!call || !onlyComputes(model, call) || isInTest(node)) return;

  const fault = `${call.method.name} returns a new ${type.name} and changes nothing, so this has no effect.`;
  const canAssign = isAssignable(model, input) && model.typeOf(input).equals(model.typeOf(node));
  report({
    at: node,
    severity: "warning",
    message: canAssign ? `${fault} The fix is unsafe because it stores the result in ${input.text}.` : fault,
    fix: canAssign ? { safety: "unsafe", edits: edit.insertBefore(node, `${input.text} = `) } : undefined,
  });
}

/** `seen` has the methods that are being examined or have passed, as the first effect ends the search. */
function onlyComputes(model: Model, { method }: Call, seen = new Set<SyntaxNode>()): boolean {
  const { declaration, parameters, owner } = method;
  if (declaration && seen.has(declaration)) return true;
  const body = declaration?.field("body");
  if (!declaration || !body || parameters.some(({ passing }) => passing === "ref" || passing === "out")) return false;
  if (declaration.has("virtual") || declaration.has("override") || owner?.kind === "interface") return false;
  // A method that can throw and has no operator on bits is called for its check.
  const mayThrow = has(body, "throw_statement", "throw_expression");
  if (mayThrow && !/[^|&][|&^][^|&]/.test(body.text)) return false;
  seen.add(declaration);
  const home = model.modelOf(declaration, owner);
  return [...body.descendants()].every((node) => !hasEffect(home, node, seen));
}

function hasEffect(model: Model, node: SyntaxNode, seen: Set<SyntaxNode>): boolean {
  if (node.ancestor("throw_statement", "throw_expression")) return false;
  switch (node.kind) {
    case "invocation_expression":
      return !isPureCall(model, node, seen);
    case "identifier":
    case "member_access_expression":
    case "element_access_expression": {
      const kind = accessOf(node) === "read" ? "local" : model.symbolOf(node)?.kind;
      return kind !== "local" && kind !== "parameter";
    }
    default:
      return /^(?:ERROR|await_expression|lock_statement)$|object_creation/.test(node.kind);
  }
}

function isPureCall(model: Model, call: SyntaxNode, seen: Set<SyntaxNode>): boolean {
  const bound = model.callOf(call);
  if (bound?.method.declaration) return onlyComputes(model, bound, seen);
  if (!PURE_CALLS.test(callParts(call)?.name ?? "")) return false;
  return model.candidatesOf(call).every(({ method }) => FRAMEWORK_HELPERS.has(method.owner?.fullName ?? ""));
}

function isAssignable(model: Model, target: SyntaxNode): boolean {
  const symbol =
    model.repeatabilityOf(target) === "no" || target.text.includes("?") ? undefined : model.symbolOf(target);
  switch (symbol?.kind) {
    case "local":
      return symbol.declaration.parent?.kind === "variable_declarator" && model.constantOf(target) === undefined;
    case "parameter":
      return !/^(?:this\s+)?(?:in|ref\s+readonly)\s/.test(symbol.declaration.parent?.text ?? "");
    case "field":
    case "property":
      return isSettable(model, symbol, target);
    default:
      return false;
  }
}

function isSettable(model: Model, { kind, declaration, owner, constant }: Member, at: SyntaxNode): boolean {
  // A member of a struct may belong to a copy, or to a read-only one.
  if (!declaration || owner?.kind === "struct" || constant !== undefined) return false;
  if (kind === "field") return !declaration.parent?.parent?.has("readonly");
  const setter = declaration.field("accessors")?.children.find((accessor) => accessor.has("set"));
  return setter !== undefined && (!setter.child("modifier") || model.typeAround(at) === owner);
}

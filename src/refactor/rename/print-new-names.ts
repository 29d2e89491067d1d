import { mayPrintValue } from "../../analysis/printed-names/canonical-names.js";
import { onPrintedName, PRINTED_NAME_NEEDS, type PrintedName } from "../../analysis/printed-names/printed-names.js";
import { missingHelperCases } from "../../edits/name-helper/name-helper.js";
import { type NameFix, pinPrintedName } from "../../edits/name-helper/pin-name.js";
import type { Context, Transform } from "../../engine/transform.js";
import type { Model } from "../../semantics/model.js";
import { callParts } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Target } from "./target.js";

const LISTING_METHODS = ["GetValues", "GetNames", "GetEnumValues", "GetEnumNames"];

function mayPrintTarget(model: Model, name: PrintedName, target: Target): boolean {
  const renamed = target.isEnum(name.enum) ? name.enum.member(target.newName) : undefined;
  return renamed !== undefined && mayPrintValue(model, name, renamed.value);
}

/** Inside the class that pins the enum's names, the fix is a further case. Undefined where that class lacks none. */
function fixFor(context: Context, name: PrintedName): NameFix | undefined {
  const missing = missingHelperCases(context, name);
  if (!missing) return pinPrintedName(context, name);
  if (missing.members.length === 0 || name.form !== "ToString") return undefined;
  return missing.change ? { edits: missing.change } : { obstacle: "its case must be added by hand" };
}

function checkPrintedName(context: Context, name: PrintedName, targets: readonly Target[]): void {
  const target = targets.find((each) => mayPrintTarget(context.model, name, each));
  const fix = target && fixFor(context, name);
  if (!target || !fix) return;
  const remark = fix.obstacle ? ` There is no fix, as ${fix.obstacle}.` : "";
  context.report({
    at: name.node,
    severity: "warning",
    message: `With the alias, this could print ${target.oldName} for ${target.newName}.${remark}`,
    fix: fix.edits && { safety: "safe", edits: fix.edits },
  });
}

/** `Enum.GetValues` and its kin list a value once for each of its names. */
function checkListing({ model, report }: Context, invocation: SyntaxNode, targets: readonly Target[]): void {
  const call = callParts(invocation);
  if (!call || !LISTING_METHODS.includes(call.name)) return;
  const typeofs = [call.receiver, ...call.values].filter((operand) => operand?.kind === "typeof_expression");
  const types = [...call.typeArguments, ...typeofs.map((operand) => operand?.field("type"))];
  const target = targets.find((each) => types.some((type) => each.isEnum(model.typeNamedBy(type).enum)));
  if (!target) return;
  const { enumName, oldName, newName } = target;
  const message = `With the alias, this lists ${enumName}.${newName} twice: once more for ${oldName}.`;
  report({ at: invocation, severity: "warning", message });
}

/** Runs on the renamed code, and makes each place that may print a renamed value print its canonical name. */
export function printNewNames(targets: readonly Target[]): Transform {
  return {
    id: "rename",
    summary: "Print the new name of a renamed member.",
    needs: [{ involves: "aliasedEnum", anyOf: PRINTED_NAME_NEEDS }, { calls: LISTING_METHODS }],
    create(context) {
      const { model } = context;
      // In `Enum.GetName(typeof(Status), 1)` only the call names the enum.
      const mayHaveAlias = (value: SyntaxNode): boolean =>
        model.mayInvolve("aliasedEnum", value.ancestor("invocation_expression") ?? value);
      const printing = onPrintedName(model, (name) => checkPrintedName(context, name, targets), mayHaveAlias);
      return {
        ...printing,
        invocation_expression(node) {
          printing.invocation_expression?.(node);
          checkListing(context, node, targets);
        },
      };
    },
  };
}

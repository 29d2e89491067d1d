// The second half of the fix for a rename. With the alias in place the runtime may print either name, so a later pass
// of the fix loop pins the new one.
import {
  aliasesAddedByRun,
  type Context,
  type Listeners,
  type Need,
  onPrintedName,
  pinPrintedName,
  PRINTED_NAME_NEEDS,
  aliasedMembersPrintedBy,
  missingHelperCases,
  type PrintedName,
} from "../../src/authoring.js";

export const NEW_NAME_NEEDS: readonly Need[] = [{ involves: "aliasedEnum", anyOf: PRINTED_NAME_NEEDS }];

export function printNewNames(context: Context): Listeners {
  return onPrintedName(context.model, (name) => check(context, name));
}

function check(context: Context, name: PrintedName): void {
  const aliases = aliasesAddedByRun(name.enum);
  if (aliases.length === 0) return;
  const printed = aliasedMembersPrintedBy(context.model, name);
  const alias = aliases.find(({ value }) => printed.some((member) => member.value === value));
  if (!alias) return;

  const missing = missingHelperCases(context, name);
  const edits = missing ? missing.change : pinPrintedName(context, name).edits;
  if (!edits) return;
  const message = `With the alias, this could print ${alias.name}.`;
  context.report({ at: name.node, severity: "warning", message, fix: { safety: "unsafe", edits } });
}

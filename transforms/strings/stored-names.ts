// The part of compare-name for a name that is kept in a variable, and tested later.
import { type Change, type Context, type Model, type Report, type SyntaxNode } from "../../src/authoring.js";
import type { Holder } from "./holders.js";
import { hasNullableValue, mayBeNull, type Name, valueOf } from "./operands.js";

/** Checks what one read of the holder does with the name. */
export type ReadCheck = (context: Context, read: Name) => void;

/** A variable that is called so would mislead if it held the value. */
const NAMED_LIKE_TEXT = /name|text|str|label|key|lower|upper|^s$/i;

/**
 * The fixes compare the variable that the name came from, if that cannot have changed since, and drop a local that
 * they leave unused. Otherwise they make the local hold the value, if all its reads can do with that.
 */
export function checkStoredName(context: Context, name: Name, holder: Holder, check: ReadCheck): void {
  const { model, report } = context;
  const { reads } = holder;
  if (!reads.every((read) => model.typeOf(read).is("System.String"))) return;
  const reportsWith = (value: string | undefined): Report[][] =>
    reads.map((node) => {
      const reports: Report[] = [];
      check(
        { ...context, report: (each) => reports.push(each) },
        { ...name, node, stored: { in: holder.name, value } },
      );
      return reports;
    });

  const declarator = isPlainValue(name) ? holder.declarator : undefined;
  const source = declarator && unchangedSourceOf(model, name, reads);
  const change = declarator && (source ? removalOf(context, declarator) : retypingOf(context, name, declarator));
  const byRead = reportsWith(source ?? (change ? holder.name : undefined));
  const isEveryReadFixed = byRead.every((reports) => reports.some(({ fix }) => fix));
  if (change && isEveryReadFixed) {
    return withOneFix(byRead.flat(), change, holder, source !== undefined).forEach(report);
  }
  const reports = source || !change ? byRead : reportsWith(undefined);
  reports.flat().forEach(report);
}

/** A comparison of a text that may be null tells the compiler that it is not, and one of values would not. */
function isPlainValue(name: Name): boolean {
  return !name.stored && !mayBeNull(name) && !hasNullableValue(name);
}

/** The local or parameter whose name it is, if nothing ever changes it and each read can see it. */
function unchangedSourceOf(model: Model, { printed }: Name, reads: readonly SyntaxNode[]): string | undefined {
  const { value } = printed;
  const variable = value.kind === "identifier" ? model.symbolOf(value) : undefined;
  if (variable?.kind !== "local" && variable?.kind !== "parameter") return undefined;
  if (model.constantOf(value) !== undefined || mayBeShared(variable.declaration)) return undefined;

  const isWritten = (branch: Model): boolean => {
    const own = branch === model ? variable : branch.lookup(variable.name, value).symbols[0];
    if (own?.kind !== "local" && own?.kind !== "parameter") return false;
    return branch.usesOf(own).some(({ access }) => access !== "read");
  };
  if (model.withOtherBranches().some(isWritten)) return undefined;
  const isSeenAt = (read: SyntaxNode): boolean => model.lookup(variable.name, read).symbols[0] === variable;
  return reads.every(isSeenAt) ? value.text : undefined;
}

/** Other code can change a `ref` variable or a primary constructor's parameter, and a lambda may not capture those. */
function mayBeShared({ parent }: SyntaxNode): boolean {
  if (parent?.kind === "parameter") {
    const isOfType = /^(?:class|struct|record)/.test(parent.parent?.parent?.kind ?? "");
    return isOfType || ["ref", "in", "out"].some((modifier) => parent.has(modifier));
  }
  const declaration = parent?.kind === "variable_declarator" ? parent.parent : parent;
  return declaration?.field("type")?.kind === "ref_type";
}

/** Takes the statement away with the white space after it, so that the next one moves into its place. */
function removalOf({ model, edit }: Context, declarator: SyntaxNode): Change | undefined {
  const statement = statementDeclaringOnly(declarator);
  if (!statement || statement.parent?.kind === "labeled_statement") return undefined;
  const rest = model.root.text.slice(statement.end - model.root.start);
  const gap = rest.length - rest.trimStart().length;
  // A directive must stay the first thing on its line.
  const end = rest[gap] === "#" ? statement.end : statement.end + gap;
  return edit.replaceRange({ start: statement.start, end }, "");
}

function retypingOf({ edit }: Context, name: Name, declarator: SyntaxNode): Change | undefined {
  const type = statementDeclaringOnly(declarator) && declarator.parent?.field("type");
  const value = valueOf(edit, name);
  if (!type || !value || NAMED_LIKE_TEXT.test(declarator.name?.replace(new RegExp(name.enum.name, "i"), "") ?? "")) {
    return undefined;
  }
  const valueEdit = edit.replace(name.node, value);
  if (type.kind === "implicit_type") return valueEdit;
  const enumName = edit.nameOfType(name.enum.type, type);
  return [edit.replaceRange(type, enumName && !enumName.includes(".") ? enumName : "var"), valueEdit];
}

function statementDeclaringOnly({ parent }: SyntaxNode): SyntaxNode | undefined {
  if (parent?.childrenOf("variable_declarator").length !== 1) return undefined;
  return parent.parent?.kind === "local_declaration_statement" ? parent.parent : undefined;
}

/** Gives each report all the edits, since the declaration can change only along with every read. */
function withOneFix(
  reports: readonly Report[],
  declarationChange: Change,
  holder: Holder,
  canStandAlone: boolean,
): Report[] {
  const fixes = reports.flatMap(({ fix }) => fix ?? []);
  const safety = fixes.some((fix) => fix.safety === "unsafe") ? "unsafe" : "safe";
  const edits = [declarationChange, ...fixes.map((fix) => fix.edits)];
  return reports.map((report) => {
    // A safe fix that does not need the others need not wait for an unsafe one.
    if (!report.fix || (canStandAlone && report.fix.safety !== safety)) return report;
    const remark =
      report.fix.safety === safety ? "" : ` The fix is unsafe, as that of another test of ${holder.name} is.`;
    return { ...report, message: report.message + remark, fix: { safety, edits } };
  });
}

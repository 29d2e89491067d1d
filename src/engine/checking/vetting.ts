import { flattenChange, type Edit, type Fix, type NewFile } from "../../edits/edit.js";
import { indentAt, lineEndAt } from "../../edits/layout.js";
import { fitToRazor } from "../../edits/razor/fit.js";
import { isSourceFile } from "../../paths.js";
import type { Model } from "../../semantics/model.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { contains, spansWithin } from "../../syntax/span.js";
import type { Finding } from "../findings.js";
import { SEVERITIES } from "../severity.js";
import type { Report } from "../transform.js";
import { hidingTypeAmong } from "./new-types.js";

interface VettedFix {
  fix: Fix | undefined;
  /** A sentence for the message, if the fix was dropped or became unsafe. */
  remark?: string;
  withholding?: Pick<Finding, "withheld" | "needsRestore">;
}

const UNSEEN_PACKAGES = "it may not compile beside packages that are not restored";

/** Applies the checks that every fix must pass, whoever wrote it. `tryFixes` then judges those of a file together. */
export function vet(report: Report, model: Model): VettedFix {
  checkShape(report);
  const { withheld, needsRestore } = report;
  if (needsRestore) return { fix: undefined, withholding: { withheld: withheld ?? UNSEEN_PACKAGES, needsRestore } };
  if (withheld !== undefined) return withheldAs(withheld);
  const changes = flattenChange(report.fix?.edits ?? []);
  if (!report.fix || changes.length === 0) return { fix: undefined };

  const edits = changes.filter(isEdit);
  if (edits.some((edit) => crossesDirective(edit, model))) {
    return { fix: undefined, remark: "There is no fix, as it would cross a preprocessor directive." };
  }
  const fitted = fitToRazor(
    edits.map((edit) => keepComments(edit, edits, model)),
    model.compilation.solution,
  );
  if (!fitted) return withheldAs("Razor would not take it in this place");
  const hidingType = hidingTypeAmong(edits, model);
  if (hidingType !== undefined) return withheldAs(`the new type ${hidingType} may hide another use of that name`);
  const fix: Fix = {
    safety: report.fix.safety,
    edits: fitted,
    newFiles: changes.filter((change) => !isEdit(change)),
  };
  if (fix.safety === "safe" && edits.some((edit) => changesCapturedText(edit, model))) {
    const remark = "The fix is unsafe, as [CallerArgumentExpression] passes this code on as text.";
    return { fix: { ...fix, safety: "unsafe" }, remark };
  }
  return { fix };
}

function withheldAs(reason: string): VettedFix {
  return { fix: undefined, withholding: { withheld: reason } };
}

/** Scripts need not be type-checked, so a malformed report gets an error that says what is wrong with it. */
function checkShape({ at, severity, message, fix, withheld }: Report): void {
  if (typeof at?.start !== "number" || typeof message !== "string") {
    throw new TypeError("A report needs `at`, a node or range, and a `message`.");
  }
  if (!SEVERITIES.includes(severity)) throw new TypeError("A report's `severity` must be error, warning or info.");
  if (withheld !== undefined && typeof withheld !== "string") {
    throw new TypeError("A report's `withheld` must be the reason, as text.");
  }
  if (!fix) return;
  if (fix.safety !== "safe" && fix.safety !== "unsafe") throw new TypeError("A fix's `safety` must be safe or unsafe.");
  if (
    !flattenChange(fix.edits).every((change) => typeof change?.text === "string" && typeof change.path === "string")
  ) {
    throw new TypeError("A fix's `edits` must all come from `context.edit`, and none may be undefined.");
  }
}

function isEdit(change: Edit | NewFile): change is Edit {
  return "start" in change;
}

function sourceFileOf({ path }: Edit, model: Model): SourceFile | undefined {
  return isSourceFile(path) ? model.compilation.solution.file(path) : undefined;
}

function crossesDirective(edit: Edit, model: Model): boolean {
  const directives = sourceFileOf(edit, model)?.directives ?? [];
  return spansWithin(directives, edit).length > 0;
}

function changesCapturedText({ path, start, isShared }: Edit, model: Model): boolean {
  return path === model.file.path && !isShared && model.isCapturedAsText(model.root.nodeAt(start));
}

/** Puts the comments that an edit would drop after its text, unless some edit of the same fix writes them again. */
function keepComments(edit: Edit, allEdits: readonly Edit[], model: Model): Edit {
  const file = sourceFileOf(edit, model);
  if (!file || edit.start === edit.end) return edit;
  const lost = spansWithin(file.comments(), edit)
    .filter((comment) => contains(edit, comment))
    .map(({ start, end }) => file.text.slice(start, end))
    .filter((comment) => !allEdits.some(({ text }) => text.includes(comment)));
  if (lost.length === 0) return edit;

  const lineBreak = lineEndAt(file.text, edit.end) + indentAt(file.text, edit.end);
  const kept = lost.map((comment) => (comment.startsWith("//") ? ` ${comment}${lineBreak}` : ` ${comment}`));
  return { ...edit, text: edit.text + kept.join("") };
}

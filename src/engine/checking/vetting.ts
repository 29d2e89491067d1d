import type { Model } from "../../semantics/model.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { contains, spansWithin } from "../../syntax/span.js";
import { indentAt, lineEndAt } from "../../edits/layout.js";
import type { Edit, Fix, NewFile } from "../../edits/edit.js";
import type { Detection } from "../findings.js";
import type { Change } from "../../edits/edit.js";
import type { Report } from "../transform.js";

const SEVERITIES = ["error", "warning", "info"];

function flatten(change: Change): (Edit | NewFile)[] {
  return Array.isArray(change) ? change.flatMap(flatten) : [change as Edit | NewFile];
}

const isEdit = (change: Edit | NewFile): change is Edit => "start" in change;

/** Scripts need not be type-checked, so a malformed report gets an error that says what is wrong with it. */
function checkShape({ at, severity, message, fix }: Report): void {
  if (typeof at?.start !== "number" || typeof message !== "string")
    throw new TypeError("A report needs `at`, a node or range, and a `message`.");
  if (!SEVERITIES.includes(severity)) throw new TypeError("A report's `severity` must be error, warning or info.");
  if (fix && fix.safety !== "safe" && fix.safety !== "unsafe")
    throw new TypeError("A fix's `safety` must be safe or unsafe.");
  if (
    fix &&
    !flatten(fix.edits).every((change) => typeof change?.text === "string" && typeof change.path === "string")
  ) {
    throw new TypeError("A fix's `edits` must all come from `context.edit`, and none may be undefined.");
  }
}

/** Keeps the comments that an edit would drop, by putting them after its text. */
function rescueComments(edit: Edit, file: SourceFile, siblings: readonly Edit[]): Edit {
  const inside =
    edit.start === edit.end ? [] : spansWithin(file.comments(), edit).filter((comment) => contains(edit, comment));
  const lost = inside
    .map(({ start, end }) => file.text.slice(start, end))
    .filter((comment) => !siblings.some(({ text }) => text.includes(comment)));
  const lineBreak = lineEndAt(file.text, edit.end) + indentAt(file.text, edit.end);
  return lost.length === 0
    ? edit
    : {
        ...edit,
        text: edit.text + lost.map((comment) => ` ${comment}${comment.startsWith("//") ? lineBreak : ""}`).join(""),
      };
}

/** Applies the checks that every fix must pass, whoever wrote it. */
export function vet(transform: string, report: Report, model: Model): Detection {
  checkShape(report);
  const { at, severity, message } = report;
  const detection = (fix: Fix | undefined, remark = ""): Detection => ({
    transform,
    start: at.start,
    end: at.end,
    severity,
    message: message + remark,
    fix,
  });
  const changes = report.fix ? flatten(report.fix.edits) : [];
  if (!report.fix || changes.length === 0) return detection(undefined);
  const given = changes.filter(isEdit);
  const fileOf = ({ path }: Edit): SourceFile | undefined =>
    /\.cs$/i.test(path) ? model.compilation.solution.file(path) : undefined;
  if (given.some((edit) => spansWithin(fileOf(edit)?.directives ?? [], edit).length > 0)) {
    return detection(undefined, " There is no fix, as it would cross a preprocessor directive.");
  }
  const edits = given.map((edit) => {
    const file = fileOf(edit);
    return file ? rescueComments(edit, file, given) : edit;
  });
  const fix = { safety: report.fix.safety, edits, newFiles: changes.filter((change) => !isEdit(change)) };
  const isSeenAsText = ({ path, start, isShared }: Edit): boolean =>
    path === model.file.path && !isShared && model.isCapturedAsText(model.root.nodeAt(start));
  if (fix.safety === "unsafe" || !given.some(isSeenAsText)) return detection(fix);
  return detection(
    { ...fix, safety: "unsafe" },
    " The fix is unsafe, as [CallerArgumentExpression] passes this code on as text.",
  );
}

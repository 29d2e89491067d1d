import { wholeNameOf } from "../../analysis/references/dotted-names.js";
import { askWhereBound } from "../../analysis/references/find-references.js";
import type { Reference } from "../../analysis/references/reference.js";
import { Editor } from "../../edits/editor.js";
import type { Report } from "../../engine/transform.js";
import type { Model } from "../../semantics/model.js";
import { isExpression } from "../../syntax/expressions.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import {
  certainChange,
  conditionalChange,
  likelyChange,
  manualChange,
  possibleChange,
  unparsedChange,
} from "../reports.js";
import { isUnread } from "../subject.js";
import { editsKeepingInferredName } from "./inferred-names.js";
import { prefixForBareName, replaceName } from "./qualifiers.js";
import type { Target } from "./target.js";

/** Says what becomes of the references to one member. */
export class ReferenceRenamer {
  constructor(
    private readonly target: Target,
    private readonly targets: readonly Target[],
  ) {}

  /** One report, or one for each reading of the file, as each may need other edits. */
  report(reference: Reference): Report[] {
    const { form, certainty } = reference;
    if (isUnread(reference)) return [this.reportUnread(reference)];
    if (certainty === "unbound") {
      return [possibleChange(reference, `This cannot be resolved, and may be ${this.target.label}.`)];
    }
    if (form === "documentation") return askWhereBound(reference, (model) => this.reportCref(model, reference));
    if (certainty === "conditional") return [conditionalChange(reference, "the member")];
    return askWhereBound(reference, (model, isCertain) =>
      this.reportName(model, model.root.nodeAt(reference.start), isCertain),
    );
  }

  private get becomes(): string {
    return `${this.target.label} becomes ${this.target.newName}.`;
  }

  private reportUnread(reference: Reference): Report {
    const { path, start, end, form, certainty } = reference;
    const { label, newName } = this.target;
    if (certainty === "likely") {
      const edit = { path, start, end, text: escapeName(newName) };
      return likelyChange(reference, `This is most likely ${label}, but the code around it does not parse.`, edit);
    }
    if (form === "unparsed") return unparsedChange(reference, label);
    return possibleChange(reference, `This may be ${label}, in code that is never compiled.`);
  }

  private reportCref(model: Model, name: Span): Report {
    const { target, targets } = this;
    const isBare = model.view.text[name.start - 1] !== ".";
    // A cref sees what the declaration after its comment sees.
    const documented = model.view.code.skipSpace(name.end);
    const prefix = isBare ? prefixForBareName(model, { start: documented, end: documented }, target, targets) : "";
    const edit = new Editor(model).replaceRange(name, (prefix ?? "") + escapeName(target.newName));
    return certainChange(name, this.becomes, edit);
  }

  private reportName(model: Model, name: SyntaxNode, isCertain: boolean): Report {
    const { target, targets } = this;
    const { label, enumName, oldName, newName } = target;
    const prefix = isExpression(name) ? prefixForBareName(model, name, target, targets) : "";
    if (prefix === undefined) {
      return manualChange(name, `${newName} means something else here, and ${enumName} cannot be named.`);
    }

    const edits = [
      editsKeepingInferredName(model, wholeNameOf(name), target),
      ...replaceName(model, name, prefix + escapeName(newName)),
    ];
    if (isCertain) return certainChange(name, this.becomes, edits);
    const doubt = `a base type that cannot be resolved may declare ${oldName} too`;
    return likelyChange(name, `This is most likely ${label}, but ${doubt}.`, edits);
  }
}

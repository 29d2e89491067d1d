import { wholeNameOf } from "../../analysis/references/dotted-names.js";
import { identifiersNamed } from "../../analysis/references/words.js";
import type { Edit } from "../../edits/edit.js";
import type { Report } from "../../engine/transform.js";
import type { EnumMember } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import { textAfterRename } from "../rename/strings.js";
import type { Target } from "../rename/target.js";
import type { Value } from "../rename/text-operations.js";
import { certainChange, likelyChange, manualChange } from "../reports.js";

/** Which of the two members something stands for. */
export type Side = "old" | "kept";

/** What is to be done at a place besides renaming. Nothing is renamed inside what it removes. */
export interface Fold extends Span {
  readonly report: Report;
  readonly removed: readonly Span[];
}

export function foldOf(report: Report, removed: readonly Span[] = []): Fold {
  return { start: report.at.start, end: report.at.end, report, removed };
}

/** One reading of a file, with the questions that all parts of a merge ask of it. */
export class Merger {
  constructor(
    readonly model: Model,
    readonly target: Target,
  ) {}

  /** `Status.Posted and Status.Sent`, for messages. */
  get both(): string {
    const { label, enumName, newName } = this.target;
    return `${label} and ${enumName}.${newName}`;
  }

  member(side: Side): EnumMember {
    const { variants, oldName, newName } = this.target;
    const { type } = variants.find((variant) => variant.type.member(oldName))!;
    return type.member(side === "old" ? oldName : newName)!;
  }

  /** Whether the two have one value, so that no test can tell them apart. */
  get areAliases(): boolean {
    return this.member("old").value !== undefined && this.member("old").value === this.member("kept").value;
  }

  /** The member that a constant stands for: by its name, as its number, or as its text. */
  sideOf(expression: SyntaxNode): Side | undefined {
    const { model, target } = this;
    const member = model.memberOf(expression);
    if (target.isMember(member)) return "old";
    if (member && target.isEnum(member.enum) && member.name === target.newName) return "kept";

    const value = model.constantOf(expression);
    if (typeof value === "string") {
      if (value === target.newName) return "kept";
      return textAfterRename(model, expression, [target]) === target.newName ? "old" : undefined;
    }
    const operand = expression.kind === "cast_expression" ? expression.field("value") : undefined;
    if (operand && model.memberOf(operand)) return this.sideOf(operand);
    if (value === undefined || !target.isEnum(model.enumOf(expression))) return undefined;
    if (value === this.member("kept").value) return "kept";
    // Another member with the old value keeps it.
    return !member && value === this.member("old").value ? "old" : undefined;
  }

  hasOld(node: SyntaxNode): boolean {
    const names = identifiersNamed(this.model, this.target.oldName, node).map(wholeNameOf);
    return names.some((name) => this.sideOf(name) === "old");
  }

  /** A stand-in for a member's value, to try patterns with. */
  probeFor(side: Side): Value {
    const { value, name } = this.member(side);
    return value === undefined ? name : Number(value);
  }

  /** The value of a pattern's constant, in the terms of `probeFor`. */
  valueOf(constant: SyntaxNode): Value {
    const side = this.sideOf(constant);
    if (side) return this.probeFor(side);
    const value = this.model.constantOf(constant);
    return typeof value === "bigint" ? Number(value) : `\0${constant.text}`;
  }

  /** The code of a range with no white space or comments, and with one spelling for both members. */
  keyOf(range: SyntaxNode): string {
    const { text, masked, razor } = this.model.view;
    // Razor's markup is blank in the mask, and is part of the result all the same.
    const counts = (at: number): boolean => (razor?.layout.isCode(at) === false ? text : masked).charAt(at) > " ";
    const mentions = [...range.descendants("member_access_expression", "identifier")].filter((node) => {
      const member = node.role === "name" ? undefined : this.model.memberOf(node);
      return member !== undefined && this.sideOf(node) !== undefined;
    });
    let key = "";
    for (let at = range.start; at < range.end; at++) {
      const mention = mentions.find(({ start }) => start === at);
      if (mention) {
        key += "\0";
        at = mention.end - 1;
      } else if (counts(at)) {
        key += text.charAt(at);
      }
    }
    return key;
  }

  /**
   * Removes code that `twin` makes redundant. With a `conflict`, the two differ, and that is done only under `--unsafe`.
   * It is left to the user where some `#if` branch has the code without its twin.
   */
  remove(at: SyntaxNode, edits: readonly Edit[] | undefined, twin: Span, conflict?: string): Fold {
    const { file } = this.model;
    const twinBranch = file.branchAround(twin);
    const hasTwinAlways = !twinBranch || (twinBranch.start <= at.start && at.end <= twinBranch.end);
    const cutsDirective = edits?.some((edit) =>
      file.directives.some(({ start }) => edit.start <= start && start < edit.end),
    );
    if (!edits || !hasTwinAlways || cutsDirective) {
      return foldOf(
        manualChange(at, conflict ?? `This has both ${this.both}, which cannot be folded here. Do it by hand.`),
      );
    }
    if (conflict) return foldOf(likelyChange(at, conflict, edits), edits);
    return foldOf(
      certainChange(at, `This would repeat what is there for ${this.target.newName}, and goes.`, edits),
      edits,
    );
  }
}

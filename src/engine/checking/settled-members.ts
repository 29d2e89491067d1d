// A file is read again under other `#if` symbols, and after each pass of fixes. Most of its members need no second look.
import { declarationAt } from "../../semantics/lookup/names.js";
import { memberAround } from "../../syntax/errors.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { contains, type Span, spansWithin } from "../../syntax/span.js";
import type { Transform } from "../transform.js";

const CONDITIONAL_DIRECTIVES = new Set(["if", "elif", "else", "endif"]);

/**
 * Tells which pieces of one file, in one project, a transform need not hear of. A fix needs a report from every
 * reading, so passing over a piece can never make a fix stand.
 */
export class SettledMembers {
  /** Members are known by their start, which is the same in all views. */
  private readonly walkedBefore = new Set<number>();
  private readonly walkedNow = new Set<number>();
  private readonly unsettled = new Set<number>();
  private readonly unsettledTransforms = new Set<string>();
  private readonly edited: readonly Span[] | undefined;

  /** `edited` is given after a pass of fixes that can have left something new to fix only where it edited. */
  constructor(
    private readonly file: SourceFile,
    edited: readonly Span[] | undefined,
  ) {
    this.edited = edited?.every((range) => isInsideMember(file, range)) ? edited : undefined;
  }

  covers({ id, runsLast }: Transform, piece: SyntaxNode): boolean {
    const member = memberOf(piece);
    if (!member) return false;
    if (this.edited && !runsLast && spansWithin(this.edited, member).length === 0) return true;
    return (
      this.walkedBefore.has(member.start) && !this.unsettled.has(member.start) && !this.unsettledTransforms.has(id)
    );
  }

  /** A walk is quiet if nothing was reported, and no answer depended on an `#if`. */
  noteWalk(piece: SyntaxNode, isQuiet: boolean): void {
    const member = memberOf(piece);
    if (!member) return;
    const isNew = !this.walkedNow.has(member.start);
    this.walkedNow.add(member.start);
    if (!isQuiet || (isNew && this.hasConditionalCode(member))) this.unsettled.add(member.start);
  }

  /** What a transform reports at the end of a file may stem from any piece that it has heard of. */
  noteEnd(id: string, isQuiet: boolean): void {
    if (!isQuiet) this.unsettledTransforms.add(id);
  }

  finishReading(): void {
    for (const start of this.walkedNow) this.walkedBefore.add(start);
    this.walkedNow.clear();
  }

  private hasConditionalCode(member: Span): boolean {
    return spansWithin(this.file.directives, member).some(({ name }) => CONDITIONAL_DIRECTIVES.has(name));
  }
}

/** Top-level statements share their variables, so none of them is settled by itself. */
function memberOf(piece: SyntaxNode): SyntaxNode | undefined {
  const member = memberAround(piece);
  return member?.outline?.kind === "statement" ? undefined : member;
}

function isInsideMember(file: SourceFile, range: Span): boolean {
  return file.views().some(({ root }) => {
    const member = memberOf(declarationAt(root, range.start));
    return member !== undefined && member.start < range.start && contains(member, range);
  });
}

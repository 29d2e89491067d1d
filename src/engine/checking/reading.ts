import { obtain } from "../../collections.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import type { Model } from "../../semantics/model.js";
import { tracked } from "../../semantics/tracking.js";
import type { Condition, Defines } from "../../syntax/conditions.js";
import { allPieces } from "../../syntax/deferred.js";
import { firstError, memberAround } from "../../syntax/errors.js";
import { MalformedSource } from "../../syntax/malformed.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { spansWithin } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { Editor } from "../../edits/editor.js";
import type { Detection } from "../findings.js";
import type { Context, Transform } from "../transform.js";
import { triggeredPieces } from "../prefilter/prefilter.js";
import { vet } from "./vetting.js";
import { type Listening, walk } from "./walk.js";

export interface ActiveTransform {
  readonly transform: Transform;
  readonly options: Context["options"];
  readonly isBuiltIn?: boolean;
}

/** What the transforms found in one file, in one project and under one choice of `#if` symbols. */
export interface Reading {
  readonly defines: Defines;
  readonly found: readonly Detection[];
  /** The conditions in any file that the answers depended on. */
  readonly conditions: readonly Condition[];
  /** The offsets of the syntax errors that cost a member its findings. */
  readonly syntaxErrors: readonly number[];
}

export class TransformFailure extends Error {
  constructor(
    readonly transform: string,
    override readonly cause: unknown,
  ) {
    super(cause instanceof Error ? cause.message : String(cause));
  }
}

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes("call stack");

function blame<T>({ id }: Transform, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof MalformedSource || isStackOverflow(error) ? error : new TransformFailure(id, error);
  }
}

/** By the member's start and, if `#if` cuts into it, its view: other members are the same in all of a file's readings. */
const errorOffsets = new WeakMap<SourceFile | View, Map<number, number | undefined>>();

function errorOffsetIn(member: SyntaxNode, { file, view }: Model): number | undefined {
  const isCut = spansWithin(file.directives, member).length > 0;
  return obtain(
    obtain(errorOffsets, isCut ? view : file, () => new Map()),
    member.start,
    () => firstError(member)?.start,
  );
}

export function read(model: Model, active: readonly ActiveTransform[], usesFilters: boolean): Reading {
  const found: Detection[] = [];
  const syntaxErrors = new Set<number>();
  const edit = new Editor(model);
  const { conditions = [] } = tracked(() => {
    const listenings = active.flatMap(
      ({ transform, options, isBuiltIn = false }): (Listening & { transform: Transform }) | [] => {
        const triggered = triggeredPieces(model, transform, isBuiltIn);
        for (const piece of triggered) if (piece.kind === "ERROR") syntaxErrors.add(piece.start);
        if (usesFilters && triggered.length === 0 && (transform.needs ?? transform.triggers)?.length !== 0) return [];
        const context: Context = {
          model,
          edit,
          options,
          report: (report) => void found.push(vet(transform.id, report, model)),
        };
        const listeners = blame(transform, () => transform.create(context) ?? {});
        const pieces = usesFilters ? triggered : allPieces(model.root);
        return { transform, listeners, pieces, call: (listener, node) => blame(transform, () => listener(node)) };
      },
    );
    walk(listenings);
    for (const { transform, listeners } of listenings) blame(transform, () => listeners.end?.());
  });
  const detections = found.filter(({ start }) => {
    const member = memberAround(declarationAt(model.root, start));
    const error = member && errorOffsetIn(member, model);
    if (error !== undefined) syntaxErrors.add(error);
    return error === undefined;
  });
  return { defines: model.compilation.defines, found: detections, conditions, syntaxErrors: [...syntaxErrors] };
}

import type { Compilation } from "../../semantics/compilation.js";
import { declarationAt } from "../../semantics/lookup/names.js";
import { Model } from "../../semantics/model.js";
import { Solution } from "../../semantics/solution.js";
import { firstError, memberAround } from "../../syntax/errors.js";
import { MalformedSource, MAX_NESTING } from "../../syntax/malformed.js";
import { loadParser } from "../../syntax/parser.js";
import { NO_DEFINES, SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";
import type { SourceSet } from "../../workspace/types.js";
import { agree } from "./agreement.js";
import { readAllBranches } from "../../analysis/branches.js";
import { type ActiveTransform, isStackOverflow, read, TransformFailure } from "./reading.js";
import type { Edit } from "../../edits/edit.js";
import type { FileAnalysis } from "../findings.js";

export type { ActiveTransform } from "./reading.js";

/** In a run on fewer of the solution's files, binding all that their triggers match is quicker than gathering clues from the rest. */
const SHARE_WORTH_CLUES = 0.02;

const isCSharp = (path: string): boolean => /\.cs$/i.test(path);
const skipped = (reason: string): FileAnalysis => ({ detections: [], notices: [], skipped: reason });
const describeFault = (file: SourceFile, { offset, message }: MalformedSource): string =>
  `line ${file.lineMap.positionOf(offset).line}: ${message}`;

/** Runs transforms over the files of a solution, one file at a time. */
export class Analyzer {
  private constructor(
    /** @internal */
    readonly solution: Solution,
    readonly usesFilters: boolean,
  ) {}

  /** Without `filters`, every transform hears of every node. The findings are the same. */
  static async create(
    sources: SourceSet & { readonly targets: readonly string[] },
    { filters = true }: { filters?: boolean } = {},
  ): Promise<Analyzer> {
    await loadParser();
    const files = sources.projects.reduce((count, project) => count + project.files.length, 0);
    return new Analyzer(
      Solution.of(sources, { keepsClues: filters && sources.targets.length >= files * SHARE_WORTH_CLUES }),
      filters,
    );
  }

  get notices(): readonly string[] {
    return this.solution.notices;
  }

  file(path: string): SourceFile | undefined {
    return this.solution.file(path);
  }

  /** The same solution with these texts, which may be of new files. */
  withTexts(texts: ReadonlyMap<string, string>): Analyzer {
    return new Analyzer(this.solution.withTexts(texts), this.usesFilters);
  }

  analyze(path: string, active: readonly ActiveTransform[]): FileAnalysis {
    const file = this.file(path);
    if (!file) {
      const result = this.solution.sources.read(path);
      return skipped(result.ok ? "it cannot be read" : result.reason);
    }
    try {
      const { fault } = file.view(NO_DEFINES);
      return fault && file.views().length === 0 ? skipped(describeFault(file, fault)) : this.analyzeSound(file, active);
    } catch (error) {
      if (error instanceof MalformedSource) return skipped(describeFault(file, error));
      if (isStackOverflow(error))
        return skipped(
          `an expression or a chain of declarations is too deep to follow (nesting is limited to ${MAX_NESTING} levels)`,
        );
      if (!(error instanceof TransformFailure)) throw error;
      const stack = error.cause instanceof Error ? (error.cause.stack ?? "") : "";
      return { detections: [], notices: [], failure: { transform: error.transform, message: error.message, stack } };
    } finally {
      this.solution.release(file);
    }
  }

  /** Whether a new text has a syntax error in one of these ranges of it, or a broken structure in more `#if` branches than before. */
  parsesWorse(path: string, text: string, editedRanges: readonly Span[]): boolean {
    if (!isCSharp(path)) return false;
    const brokenViews = (file: SourceFile | undefined): number =>
      file ? file.coveringDefines().length - file.views().length : 0;
    try {
      const edited = new SourceFile(path, text);
      return (
        brokenViews(edited) > brokenViews(this.file(path)) ||
        edited.views().some(({ root }) => editedRanges.some((range) => firstError(root, range)))
      );
    } catch (error) {
      if (error instanceof MalformedSource) return true;
      throw error;
    }
  }

  /** Whether these edits can change what names in other files mean. Code in bodies and initializers cannot, nor can a file's own imports. */
  touchesDeclarations(edits: readonly Edit[]): boolean {
    return edits.some(({ path, start, end, text }) => {
      const file = isCSharp(path) ? this.file(path) : undefined;
      if (!file) return true;
      if (/^\s*using [^;=]+;\s*$/.test(text + file.text.slice(start, end))) return false;
      return !file.views().some(({ root, code, masked }) => {
        const member = memberAround(declarationAt(root, start));
        if (!member || member.outline?.kind === "type" || end >= member.end) return false;
        const headerEnd =
          member.outline?.kind === "statement" ? member.start : code.find("{=", member.start, member.end);
        return start > headerEnd && !/\bconst\b/.test(masked.slice(member.start, headerEnd));
      });
    });
  }

  private analyzeSound(file: SourceFile, active: readonly ActiveTransform[]): FileAnalysis {
    const { solution, usesFilters } = this;
    const models = new Map<Compilation, Model>();
    const results = solution
      .projectsOf(file.path)
      .map((project) =>
        readAllBranches(file, (defines) =>
          read(Model.among(models, solution.compilation(project, defines), file), active, usesFilters),
        ),
      );
    const readings = results.flatMap((result) => result.readings);
    const detections = agree(
      file,
      readings,
      results.every(({ isComplete }) => isComplete),
    ).sort((a, b) => a.start - b.start || b.end - a.end);
    const lines = new Set(
      readings.flatMap(({ syntaxErrors }) => syntaxErrors).map((offset) => file.lineMap.positionOf(offset).line),
    );
    const notices = [...lines]
      .sort((a, b) => a - b)
      .map((line) => `line ${line}: the code that starts here does not parse, so its member is left alone`);
    return { detections, notices };
  }
}

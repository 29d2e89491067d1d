import { groupBy } from "../../collections.js";
import { readAllBranches } from "../../analysis/branches.js";
import { Editor } from "../../edits/editor.js";
import type { Edit } from "../../edits/edit.js";
import { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import { tracked } from "../../semantics/tracking.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";

export interface Tools {
  readonly model: Model;
  readonly edit: Editor;
}

/** A place that a rename bears on. */
export interface Site extends Span {
  /**
   * `certain` and `likely` come with edits. A `stuck` place has to change but cannot, a `possible` one may name the member, and an
   * `unrelated` one has the same spelling and means something else.
   */
  readonly kind: "certain" | "likely" | "stuck" | "possible" | "unrelated";
  readonly message: string;
  readonly edits: readonly Edit[];
  /** Whether it is there for the sake of the new name, so that an alias for the old one does not help. */
  readonly isCapture?: boolean;
}

export function siteAt({ start, end }: Span, kind: Site["kind"], message = "", ...edits: Edit[]): Site {
  return { start, end, kind, message, edits };
}

const keyOf = ({ start, end }: Span): string => `${start} ${end}`;
const lengthOf = ({ edits }: Site): number => edits.reduce((sum, { text }) => sum + text.length, 0);

/** What several readings say of one place. An edit that says more, as with a qualifier, suits those that need less too. */
function settle(sites: readonly Site[]): Site[] {
  const ofKind = (kind: Site["kind"]): Site | undefined =>
    sites.filter((site) => site.kind === kind).sort((a, b) => lengthOf(b) - lengthOf(a))[0];
  const change = ofKind("certain") ?? ofKind("likely");
  if (change && ofKind("unrelated"))
    return [
      siteAt(
        change,
        "stuck",
        "This means the member only under some #if symbols or in some projects. Change it by hand.",
      ),
    ];
  return [ofKind("stuck") ?? change ?? ofKind("unrelated") ?? sites[0]!];
}

/** Asks `find` in each project of a file, and under every choice of `#if` symbols that its answers depend on. */
export function sitesInAllBranches(solution: Solution, file: SourceFile, find: (tools: Tools) => Site[]): Site[] {
  const found: Site[] = [];
  for (const project of solution.projectsOf(file.path)) {
    readAllBranches(file, (defines) => {
      const model = new Model(solution.compilation(project, defines), file);
      const { value: sites, conditions = [] } = tracked(() => find({ model, edit: new Editor(model) }));
      // What is unrelated to one member may be another that is renamed too.
      const changing = new Set(sites.filter(({ edits }) => edits.length > 0).map(keyOf));
      for (const site of sites) if (site.kind !== "unrelated" || !changing.has(keyOf(site))) found.push(site);
      const detections = sites.map(({ start, end, message }) => ({
        transform: "rename",
        start,
        end,
        message,
        severity: "info" as const,
        fix: undefined,
      }));
      return { defines, found: detections, conditions, syntaxErrors: [] };
    });
  }
  return [...groupBy(found, keyOf).values()].flatMap(settle).sort((a, b) => a.start - b.start);
}

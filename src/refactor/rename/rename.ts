import { obtain } from "../../collections.js";
import { canonicalMemberOf } from "../../analysis/canonical-names.js";
import { isStackOverflow } from "../../engine/checking/failures.js";
import { Session } from "../../engine/session.js";
import type { Overlay } from "../../engine/fix-loop/overlay.js";
import type { Edit } from "../../edits/edit.js";
import { compareText } from "../../collections.js";
import type { Finding, Outcome } from "../../engine/results.js";
import { UsageError } from "../../errors.js";
import { LineMap } from "../../syntax/line-map.js";
import { MalformedSource } from "../../syntax/malformed.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { whyGenerated } from "../../workspace/generated.js";
import type { Project, Workspace } from "../../workspace/types.js";
import type { RenameOptions, RenameResult } from "../types.js";
import { capturesIn } from "./captures.js";
import { crefsIn } from "./crefs.js";
import { aliasEdits, printNewNames } from "./keep-alias.js";
import { literalsIn } from "./literals.js";
import { mentionsInOtherFile, OTHER_EXTENSIONS, serializerIn, unreadMentions, wordPattern } from "./mentions.js";
import { referencesIn } from "./references.js";
import { type Site, siteAt, sitesInAllBranches } from "./sites.js";
import { resolveTargets, type Target } from "./targets.js";

const MAX_NAMED_OBSTACLES = 5;

/** One run of `rename`. */
class Renaming {
  private readonly overlay: Overlay;
  private readonly outcome: Outcome;
  private readonly workspace: Workspace;
  private readonly files: string[];
  private readonly targets: Target[];
  private readonly findings: Finding[] = [];
  private readonly edits: Edit[] = [];
  private readonly lineMaps = new Map<string, LineMap>();
  /** The places that would stop compiling, or change their meaning. */
  private readonly obstacles: Finding[] = [];

  constructor(
    private readonly session: Session,
    private readonly options: RenameOptions,
  ) {
    const { workspace } = session;
    this.workspace = workspace;
    this.outcome = session.outcome;
    this.overlay = session.overlay;
    this.files = [...new Set(workspace.projects.flatMap(({ files }) => files))].sort();
    this.targets = resolveTargets(
      session.solution,
      this.files,
      this.overlay,
      options.renames,
      options.keepAlias === true,
    );
  }

  async run(): Promise<RenameResult> {
    const { overlay, outcome, workspace, targets, findings } = this;
    for (const path of this.files) this.examine(path);
    this.refuseIfObstructed();
    for (const path of workspace.otherFiles(OTHER_EXTENSIONS)) {
      const text = overlay.originalOf(path) ?? "";
      for (const site of targets.flatMap((target) => mentionsInOtherFile(path, text, target))) this.list(path, site);
    }
    if (this.options.keepAlias) {
      // A serializer may be set up in a project that knows nothing of the enum.
      const users = this.projectsThatSeeTargets().flatMap((project) => [project, ...project.references]);
      for (const path of this.readableFilesOf(users))
        for (const site of serializerIn(this.session.solution.file(path)!, targets[0]!)) this.list(path, site);
      this.edits.push(...targets.flatMap(aliasEdits));
    }
    const notices = this.warnings();
    this.apply();
    if (this.options.keepAlias) await this.routePrintedNames();

    const changes = overlay.changes();
    const changedPlaces = findings.filter(({ isPlanned }) => isPlanned).length;
    return {
      ...outcome,
      changes,
      notices: [...new Set([...workspace.notices, ...this.session.solution.notices, ...outcome.notices, ...notices])],
      findings: findings.sort((a, b) => compareText(a.file, b.file) || a.start - b.start),
      summary: { changedPlaces, leftPlaces: findings.length - changedPlaces, changedFiles: changes.length },
      textOf: (path) => overlay.originalOf(path) ?? "",
    };
  }

  private examine(path: string): void {
    const content = this.workspace.read(path);
    if (!content.ok) {
      if (content.isFailure && !this.options.unsafe)
        throw new UsageError(
          `${this.overlay.nameOf(path)} may hold references, and ${content.reason}.`,
          "--unsafe renames without it.",
        );
      return void this.outcome.skipped.push({ file: this.overlay.nameOf(path), reason: content.reason });
    }
    const lowered = content.text.toLowerCase();
    const mentioned = this.targets.filter(
      ({ oldName, newName }) => lowered.includes(oldName.toLowerCase()) || content.text.includes(newName),
    );
    if (mentioned.length === 0) return;
    const file = this.session.solution.file(path)!;
    const sites = this.boundSitesIn(file, mentioned);
    for (const site of [...sites, ...mentioned.flatMap((target) => unreadMentions(file, target, sites))])
      if (site.message !== "") this.decide(path, site);
  }

  private boundSitesIn(file: SourceFile, mentioned: readonly Target[]): Site[] {
    const oldNames = wordPattern(
      mentioned.map(({ oldName }) => oldName),
      "i",
    );
    try {
      return sitesInAllBranches(this.session.solution, file, (tools) => [
        ...mentioned.flatMap((target) =>
          [referencesIn, capturesIn, crefsIn].flatMap((find) => find(tools, target, this.targets)),
        ),
        ...literalsIn(tools, this.targets, oldNames),
      ]);
    } catch (error) {
      // Its mentions then count as unread.
      if (error instanceof MalformedSource || isStackOverflow(error)) return [];
      throw error;
    }
  }

  /** Plans a site's edits, or lists it, and notes it as an obstacle if the code would break. */
  private decide(path: string, site: Site): void {
    const { unsafe, keepAlias } = this.options;
    const isEditable = this.workspace.isEditable(path);
    if (isEditable && (site.kind === "certain" || (site.kind === "likely" && unsafe))) {
      this.edits.push(...site.edits);
      const fix = site.kind === "certain" ? "safe" : "unsafe";
      return void Object.assign(this.list(path, site), {
        severity: "info",
        fix,
        isPlanned: true,
        edits: site.edits,
      } satisfies Partial<Finding>);
    }
    const generated = whyGenerated(path, this.workspace);
    const reason = `This has to change, but its file ${generated ?? "is outside the given paths"}.`;
    const finding = this.list(path, site.kind === "certain" ? siteAt(site, "stuck", reason) : site);
    if (site.kind !== "possible" && !generated && !unsafe && (!keepAlias || site.isCapture))
      this.obstacles.push(finding);
  }

  private list(path: string, { start, end, kind, message }: Site): Finding {
    const lines = obtain(this.lineMaps, path, () => new LineMap(this.overlay.originalOf(path) ?? ""));
    const [{ line, column }, { line: endLine, column: endColumn }] = [lines.positionOf(start), lines.positionOf(end)];
    const place = { file: this.overlay.nameOf(path), path, start, end, line, column, endLine, endColumn };
    const finding: Finding = {
      transform: "rename",
      ...place,
      severity: kind === "possible" ? "info" : "warning",
      message,
      fix: null,
      isPlanned: false,
      edits: [],
      newFiles: [],
    };
    this.findings.push(finding);
    return finding;
  }

  private refuseIfObstructed(): void {
    const { obstacles } = this;
    if (obstacles.length === 0) return;
    const named = obstacles
      .slice(0, MAX_NAMED_OBSTACLES)
      .map(({ file, line, message }) => `${file}:${line}: ${message}`);
    const more = obstacles.length > named.length ? ` And ${obstacles.length - named.length} more.` : "";
    throw new UsageError(
      `Nothing was renamed, as the code might then not compile. ${named.join(" ")}${more}`,
      "--unsafe renames the likely references too, and lists the rest.",
    );
  }

  private apply(): void {
    const fix = { safety: "safe", edits: this.edits } as const;
    const obstacle = this.overlay.obstacleTo(fix, this.edits[0]!.path);
    if (obstacle) throw new UsageError(`Nothing was renamed, as ${obstacle}.`);
    // Code that did not parse before cannot be checked now.
    const isInBrokenCode = this.findings.some(({ fix: level }) => level === "unsafe");
    const fault = this.session.fixAllOrNone(fix, { checksSyntax: !isInBrokenCode });
    if (fault)
      throw new UsageError(
        `Nothing was renamed: ${this.overlay.nameOf(fault.path)}: ${fault.encodingFault ?? "the result would not parse"}.`,
      );
  }

  private projectsThatSeeTargets(): Project[] {
    const homes = new Set(this.targets.flatMap(({ variants }) => variants.map(({ model }) => model.project)));
    return this.workspace.projects.filter((project) =>
      [project, ...project.references].some((each) => homes.has(each)),
    );
  }

  private readableFilesOf(projects: readonly Project[]): string[] {
    return [...new Set([...new Set(projects)].flatMap(({ files }) => files))]
      .filter((path) => this.workspace.read(path).ok)
      .sort();
  }

  private async routePrintedNames(): Promise<void> {
    const { overlay, session } = this;
    const job = session.jobFor([printNewNames(this.targets)], this.readableFilesOf(this.projectsThatSeeTargets()));
    const found = await session.check(job);
    for (const { path } of found)
      overlay.dependencies.add(
        path,
        this.targets.map(({ variants }) => variants[0]!.model.file.path),
      );
    await session.fix(job, found, { unsafe: true });
    // Their edits are against the renamed texts, which no caller has.
    for (const finding of found)
      this.findings.push({ ...finding, severity: finding.isPlanned ? "info" : "warning", edits: [], newFiles: [] });
  }

  private warnings(): string[] {
    if (!this.options.keepAlias)
      return ["Text that was stored with an old name will no longer parse. --keep-alias keeps it readable."];
    const outranked = this.targets.flatMap((target) => {
      const member = target.variants.map(({ type }) => type.member(target.oldName)).find(Boolean);
      const canonical = member?.value === undefined ? undefined : canonicalMemberOf(member.enum, member.value);
      return canonical && canonical !== member
        ? `${target.toString()} shares its value with ${canonical.name}, which comes first and is the name that is printed.`
        : [];
    });
    return [
      ...outranked,
      "Serializers, and code that formats the value as an object, still let the runtime choose between the old name and the new.",
    ];
  }
}

export async function rename(options: RenameOptions): Promise<RenameResult> {
  return Session.use(options, (session) => new Renaming(session, options).run());
}

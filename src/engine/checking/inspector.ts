import type { Workspace } from "../../workspace/workspace.js";
import { Analyzer } from "./analyzer.js";
import type { Registry } from "../registry/registry.js";
import type { Detection, FileAnalysis } from "../findings.js";
import { GlobalSuppressions } from "../suppressions/global-suppressions.js";
import { compareText } from "../../collections.js";
import { placeInScript } from "../registry/scripts.js";
import type { Activation } from "../configuration/configuration.js";
import { Suppressions } from "../suppressions/suppressions.js";

/** One file to look at. */
export interface Task {
  path: string;
  activations: Activation[];
}

export interface Sighting extends Detection {
  /** Why its fix was taken away. */
  withheld?: string;
}

/** What one file holds once settings and suppressions are applied: plain data that can cross to another thread. */
export interface Inspection {
  /** By position, the outer before the inner. */
  sightings: Sighting[];
  notices: string[];
  skipped?: string;
  error?: string;
}

/** One thread's analysis of the workspace. */
export class Inspector {
  private suppressions: Suppressions;
  private readonly global: GlobalSuppressions;
  private texts: ReadonlyMap<string, string> = new Map();

  private constructor(
    /** Sees the texts of the last `useTexts`. */
    public analyzer: Analyzer,
    private readonly workspace: Workspace,
    private readonly registry: Registry,
    private readonly cwd: string,
  ) {
    this.global = new GlobalSuppressions(workspace);
    this.suppressions = new Suppressions(analyzer, registry, this.global);
  }

  static async create(workspace: Workspace, registry: Registry, cwd: string): Promise<Inspector> {
    return new Inspector(
      await Analyzer.create(workspace, { filters: process.env.ENUMSHIFT_FILTERS !== "off" }),
      workspace,
      registry,
      cwd,
    );
  }

  get notices(): string[] {
    return [...this.workspace.notices, ...this.analyzer.notices];
  }

  /** `texts` are all that differ from the workspace's. */
  useTexts(texts: ReadonlyMap<string, string>): void {
    if (texts.size === 0) return;
    this.texts = texts;
    this.analyzer = this.analyzer.withTexts(texts);
    this.suppressions = new Suppressions(this.analyzer, this.registry, this.global);
  }

  inspect({ path, activations }: Task): Inspection {
    const nothing = { sightings: [], notices: [] };
    const content = this.texts.has(path) ? undefined : this.workspace.read(path);
    if (content?.ok === false)
      return content.isFailure ? { ...nothing, error: content.reason } : { ...nothing, skipped: content.reason };
    if (activations.length === 0) return nothing;
    try {
      const active = activations.map(({ id, options }) => ({
        transform: this.registry.get(id)!,
        options,
        isBuiltIn: !this.registry.given.has(id),
      }));
      const analysis = this.analyzer.analyze(path, active);
      if (analysis.failure) return { ...nothing, error: this.describeFailure(analysis.failure) };
      const shown = analysis.detections.filter((detection) => !this.suppressions.hides(path, detection));
      const slips = new Set(shown.flatMap((detection) => this.suppressions.slipsOver(path, detection)));
      const sightings = shown.map((detection) => this.sightingOf(detection, activations));
      sightings.sort((a, b) => a.start - b.start || b.end - a.end || compareText(a.transform, b.transform));
      return { sightings, notices: [...analysis.notices, ...slips], skipped: analysis.skipped };
    } catch (error) {
      return { ...nothing, error: `could not be analysed, which is a fault in enumshift: ${String(error)}` };
    }
  }

  private sightingOf(detection: Detection, activations: Activation[]): Sighting {
    const severity = activations.find(({ id }) => id === detection.transform)?.severity ?? detection.severity;
    if (!this.suppressions.blocksFixOf(detection)) return { ...detection, severity };
    return {
      ...detection,
      severity,
      fix: undefined,
      withheld: "it would edit code that an enumshift-ignore comment covers",
    };
  }

  private describeFailure({ transform, message, stack }: NonNullable<FileAnalysis["failure"]>): string {
    const script = this.registry.scripts.get(transform);
    return `${transform} threw${script ? ` at ${placeInScript(script, stack, this.cwd)}` : ""}: ${message}`;
  }
}

import path from "node:path";
import { UsageError } from "../../errors.js";
import { closest, suggest } from "../../suggestions.js";
import { prefilterProblems } from "../prefilter/validation.js";
import type { Transform } from "../transform.js";
import { loadScript, looksLikeScript } from "./scripts.js";
import { faultInTransform } from "./validation.js";

/** What the engine is handed from above, as it imports neither. */
export interface BuiltIns {
  readonly transforms: readonly Transform[];
  /** What a script gets when it imports `enumshift`. */
  readonly api: object;
}

/**
 * The ids and families that no script could ever take. Scripts may be older than any other built-in name, so there the
 * script wins.
 */
const RESERVED_NAMES = new Set(
  `arithmetic enum-loop enum-step flag-arithmetic aliases aliased-name duplicate-value case-clash pin-values strings
  prefer-nameof compare-name parse-literal extract-enum names shadowed-member shorten-names qualify-names or-pattern
  flags flag-values flag-style`.split(/\s+/),
);

/** Every transform that a run can name: the built-in ones, and the user's own. */
export class Registry {
  private readonly byId = new Map<string, Transform>();
  /** The script that a transform came from, by id. */
  readonly scripts = new Map<string, string>();
  /** The ids of the transforms that were given as scripts or objects. */
  readonly given = new Set<string>();
  /** The ids of the given transforms whose script only .editorconfig names. */
  readonly configured = new Set<string>();
  /** Slips in the given transforms that do not keep them from running. */
  readonly notices: string[] = [];
  /** Whether a transform exists only in this thread. */
  hasObjects = false;

  /**
   * `requests` are as in `RunOptions.transforms`. Ids and families among them need no loading. `configured` are the
   * absolute paths of the scripts that .editorconfig registers.
   */
  static async load(
    builtIns: BuiltIns,
    requests: readonly (string | Transform)[],
    cwd: string,
    configured: readonly string[] = [],
  ): Promise<Registry> {
    const registry = new Registry();
    for (const transform of builtIns.transforms) registry.byId.set(transform.id, transform);

    const scripts = new Set<string>();
    for (const request of requests) {
      if (typeof request !== "string") registry.addObject(request);
      else if (looksLikeScript(request)) scripts.add(path.resolve(cwd, request));
    }
    for (const script of new Set([...scripts, ...configured])) {
      for (const transform of await loadScript(script, builtIns.api, cwd)) {
        registry.add(transform, path.basename(script));
        registry.scripts.set(transform.id, script);
        if (!scripts.has(script)) registry.configured.add(transform.id);
      }
    }
    return registry;
  }

  addObject(transform: Transform): void {
    const fault = faultInTransform(transform);
    if (fault) throw new UsageError(`An item of \`transforms\` cannot be used: ${fault}.`);
    this.hasObjects ||= this.get(transform.id) !== transform;
    this.add(transform, "`transforms`");
  }

  private add(transform: Transform, source: string): void {
    const rivals = this.named(transform.id).filter((other) => other !== transform);
    if (rivals.some(({ id }) => RESERVED_NAMES.has(transform.id) || this.given.has(id))) {
      throw new UsageError(`The id ${transform.id} in ${source} is taken.`, "Give the transform another id.");
    }
    this.byId.set(transform.id, transform);
    this.given.add(transform.id);
    const problems = [...prefilterProblems(transform), ...prefilterProblems(transform.scan ?? {})];
    this.notices.push(...problems.map((problem) => `${transform.id}: ${problem}`));
  }

  get all(): Transform[] {
    return [...this.byId.values()];
  }

  /** Every id and family. */
  get names(): string[] {
    const families = this.all.flatMap(({ family }) => family ?? []);
    return [...new Set([...this.byId.keys(), ...families])];
  }

  get(id: string): Transform | undefined {
    return this.byId.get(id);
  }

  /** The transform with this id, or the members of this family. */
  named(name: string): Transform[] {
    const transform = this.get(name);
    return transform ? [transform] : this.all.filter(({ family }) => family === name);
  }

  /** As `named`, for a name that the user typed. `advice` is added to the hint where the name is no misspelling. */
  require(name: string, advice?: string): Transform[] {
    const transforms = this.named(name);
    if (transforms.length > 0) return transforms;
    const hint = suggest(name, this.names);
    const needsAdvice = advice !== undefined && closest(name, this.names) === undefined;
    throw new UsageError(`Unknown transform "${name}".`, needsAdvice ? `${hint} ${advice}` : hint);
  }
}

/** The transforms that an id, a family or the path of a script stands for. */
export async function transformsNamed(builtIns: BuiltIns, name: string, cwd: string): Promise<Transform[]> {
  const registry = await Registry.load(builtIns, [name], cwd);
  return looksLikeScript(name)
    ? [...registry.given].map((id) => registry.get(id)!)
    : registry.require(name, "For a script, give its path.");
}

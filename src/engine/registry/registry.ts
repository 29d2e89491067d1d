import path from "node:path";
import { UsageError } from "../../errors.js";
import { faultInTransform, loadScript, looksLikeScript } from "./scripts.js";
import { suggest } from "../../suggestions.js";
import type { Transform } from "../transform.js";

/** The built-in transforms. They import the public API, so they can only be loaded after it. */
export async function listTransforms(): Promise<readonly Transform[]> {
  return (await import("../../../transforms/index.js")).builtInTransforms;
}

/** Every transform that a run can name: the built-in ones, and the user's own. */
export class Registry {
  private readonly byId = new Map<string, Transform>();
  /** The script that each of the scripts' transforms came from, by id. */
  readonly scripts = new Map<string, string>();
  /** The ids of the transforms that were given as scripts or objects. */
  readonly given = new Set<string>();
  /** Whether a transform exists only in this thread. */
  hasObjects = false;

  /** `requests` are as in `RunOptions.transforms`; ids and families among them are passed over. */
  static async load(requests: readonly (string | Transform)[], cwd: string): Promise<Registry> {
    const registry = new Registry();
    for (const transform of await listTransforms()) registry.byId.set(transform.id, transform);
    for (const request of requests) if (typeof request !== "string") registry.addObject(request);
    const scripts = requests.flatMap((request) =>
      typeof request === "string" && looksLikeScript(request) ? [path.resolve(cwd, request)] : [],
    );
    for (const script of new Set(scripts)) {
      for (const transform of await loadScript(script, cwd)) {
        registry.add(transform, path.basename(script));
        registry.scripts.set(transform.id, script);
      }
    }
    return registry;
  }

  private addObject(transform: Transform): void {
    const fault = faultInTransform(transform);
    if (fault) throw new UsageError(`An item of \`transforms\` cannot be used: ${fault}.`);
    this.hasObjects ||= this.get(transform.id) !== transform;
    this.add(transform, "`transforms`");
  }

  private add(transform: Transform, source: string): void {
    if (this.named(transform.id).some((other) => other !== transform)) {
      throw new UsageError(`The id ${transform.id} in ${source} is taken.`, "Give the transform another id.");
    }
    this.byId.set(transform.id, transform);
    this.given.add(transform.id);
  }

  get all(): Transform[] {
    return [...this.byId.values()];
  }

  /** Every id and family. */
  get names(): string[] {
    return [...new Set([...this.byId.keys(), ...this.all.flatMap((transform) => transform.family ?? [])])];
  }

  get(id: string): Transform | undefined {
    return this.byId.get(id);
  }

  /** The transform with this id, or the members of this family. */
  named(name: string): Transform[] {
    return this.all.filter((transform) => transform.id === name || transform.family === name);
  }

  /** As `named`, for a name that the user typed. */
  require(name: string): Transform[] {
    const transforms = this.named(name);
    if (transforms.length === 0) throw new UsageError(`Unknown transform "${name}".`, suggest(name, this.names));
    return transforms;
  }
}

/** The transforms that an id, a family or the path of a script stands for. */
export async function findTransforms(name: string, cwd = process.cwd()): Promise<Transform[]> {
  const registry = await Registry.load([name], cwd);
  return looksLikeScript(name) ? [...registry.given].map((id) => registry.get(id)!) : registry.require(name);
}

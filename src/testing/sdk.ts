import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { UsageError } from "../errors.js";

export interface Sdk {
  /** The `dotnet` command. */
  readonly command: string;
  readonly version: string;
  /** The folder of csc.dll and the Microsoft.CodeAnalysis assemblies. */
  readonly compilerFolder: string;
  /** The folder of the reference packs that came with it. */
  readonly packsFolder: string;
  /** The reference assemblies of its own .NET. */
  readonly references: readonly string[];
}

export interface CompileOptions {
  /** As for `-langversion`, such as `6` or `"preview"`. The default is the latest. */
  languageVersion?: string | number;
  defines?: readonly string[];
  /** Assemblies to reference besides the framework's. */
  references?: readonly string[];
}

/** File texts by name, or the paths of files on disk. */
export type Sources = Readonly<Record<string, string>> | readonly string[];

const ROSLYN_ASSEMBLIES = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];

let found: { sdk: Sdk | undefined } | undefined;

/** The newest .NET SDK of the `dotnet` on PATH, if there is one. */
export function findSdk(): Sdk | undefined {
  found ??= { sdk: locateSdk("dotnet") };
  return found.sdk;
}

export function requireSdk(): Sdk {
  const sdk = findSdk();
  if (!sdk) throw new UsageError("No .NET SDK was found.", "Install one, and put `dotnet` on PATH.");
  return sdk;
}

function locateSdk(command: string): Sdk | undefined {
  const listing = spawnSync(command, ["--list-sdks"], { encoding: "utf8" });
  const [, version, sdksFolder] = [...(listing.stdout ?? "").matchAll(/^(\S+) \[(.+)\]\s*$/gm)].at(-1) ?? [];
  if (!version || !sdksFolder) return undefined;
  const packsFolder = path.join(sdksFolder, "..", "packs");
  const references = packReferences(path.join(packsFolder, "Microsoft.NETCore.App.Ref"));
  if (references.length === 0) return undefined;
  return {
    command,
    version,
    compilerFolder: path.join(sdksFolder, version, "Roslyn", "bincore"),
    packsFolder,
    references,
  };
}

/** The reference assemblies in the newest version of a pack; none if it is absent. */
export function packReferences(packFolder: string): string[] {
  const version = newestChild(packFolder);
  const framework = version && newestChild(path.join(version, "ref"));
  return framework ? assembliesIn(framework) : [];
}

export function assembliesIn(folder: string): string[] {
  return childrenOf(folder).filter((file) => file.endsWith(".dll"));
}

function newestChild(folder: string): string | undefined {
  return childrenOf(folder)
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .at(-1);
}

function childrenOf(folder: string): string[] {
  return fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : [];
}

export function isPathList(sources: Sources): sources is readonly string[] {
  return Array.isArray(sources);
}

/** Compiles to the assembly `output` on disk, and returns the compiler's errors: none if it succeeded. */
export async function compileAssembly(
  sources: Sources,
  output: string,
  options: CompileOptions & { target?: "library" | "exe" } = {},
): Promise<string[]> {
  const sdk = requireSdk();
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-csc-"));
  try {
    const files = isPathList(sources) ? sources.map((file) => path.resolve(file)) : writeSources(sources, scratch);
    const switches = [
      "-nologo -nostdlib -deterministic -unsafe -optimize -warn:0 -preferreduilang:en",
      `-target:${options.target ?? "library"} -langversion:${options.languageVersion ?? "latest"} -out:"${path.resolve(output)}"`,
      ...(options.defines ?? []).map((symbol) => `-define:${symbol}`),
      ...[...sdk.references, ...(options.references ?? [])].map((file) => `-reference:"${path.resolve(file)}"`),
      ...files.map((file) => `"${file}"`),
    ];
    fs.writeFileSync(path.join(scratch, "csc.rsp"), switches.join("\n"));
    fs.mkdirSync(path.dirname(output), { recursive: true });
    const args = [path.join(sdk.compilerFolder, "csc.dll"), "-noconfig", "-shared", "@csc.rsp"];
    return await new Promise((resolve) => {
      execFile(sdk.command, args, { cwd: scratch, maxBuffer: Infinity }, (error, stdout) => {
        resolve(error ? (stdout.trim() || error.message).split(/\r?\n/) : []);
      });
    });
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function writeSources(sources: Readonly<Record<string, string>>, folder: string): string[] {
  return Object.entries(sources).map(([name, text]) => {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return file;
  });
}

/** Where built tools are kept between runs. */
export function cacheFolder(): string {
  return path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "enumshift");
}

/** Builds a program on the SDK's own Roslyn, once for each source text and SDK, and returns the path of its DLL. */
export async function buildRoslynTool(name: string, sources: Readonly<Record<string, string>>): Promise<string> {
  const sdk = requireSdk();
  const compilerConfig = fs.readFileSync(path.join(sdk.compilerFolder, "csc.runtimeconfig.json"), "utf8");
  const { runtimeOptions } = JSON.parse(compilerConfig) as { runtimeOptions: object };
  const configProperties = {
    "System.Globalization.PredefinedCulturesOnly": false,
    "System.GC.Concurrent": false,
    "System.Runtime.TieredPGO": false,
  };
  const config = JSON.stringify({ runtimeOptions: { ...runtimeOptions, configProperties } });
  const hash = createHash("sha256").update(JSON.stringify([sdk.compilerFolder, config, sources]));
  const folder = path.join(cacheFolder(), `${name}-${hash.digest("hex").slice(0, 16)}`);
  const program = path.join(folder, `${name}.dll`);
  if (fs.existsSync(program)) return program;

  // Built aside and renamed into place, so that concurrent builders never see half a tool.
  fs.mkdirSync(cacheFolder(), { recursive: true });
  const staging = fs.mkdtempSync(`${folder}-`);
  try {
    const references = ROSLYN_ASSEMBLIES.map((file) => path.join(sdk.compilerFolder, file));
    const errors = await compileAssembly(sources, path.join(staging, `${name}.dll`), { target: "exe", references });
    if (errors.length > 0)
      throw new Error(`The .NET SDK ${sdk.version} could not build ${name}:\n${errors.join("\n")}`);
    for (const file of references) fs.copyFileSync(file, path.join(staging, path.basename(file)));
    fs.writeFileSync(path.join(staging, `${name}.runtimeconfig.json`), config);
    fs.renameSync(staging, folder);
  } catch (error) {
    if (!fs.existsSync(program)) throw error;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
  return program;
}

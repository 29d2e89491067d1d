import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { UsageError } from "../errors.js";
import { writeFileIn } from "./folders.js";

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

interface AssemblyOptions extends CompileOptions {
  target?: "library" | "exe";
}

/** File texts by name, or the paths of files on disk. */
export type Sources = Readonly<Record<string, string>> | readonly string[];

const ROSLYN_ASSEMBLIES = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];

const FIXED_SWITCHES = "-nologo -nostdlib -deterministic -unsafe -optimize -warn:0 -preferreduilang:en";

/** Tools may use any culture, and run too briefly to gain from background collection or profiling. */
const TOOL_PROPERTIES = {
  "System.Globalization.PredefinedCulturesOnly": false,
  "System.GC.Concurrent": false,
  "System.Runtime.TieredPGO": false,
};

/** A line of `dotnet --list-sdks`, which puts the newest last. */
const LISTED_SDK = /^(?<version>\S+) \[(?<sdksFolder>.+)\]\s*$/gm;

/** Set by the first search, also if it finds nothing. */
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
  const listed = [...(listing.stdout ?? "").matchAll(LISTED_SDK)];
  const { version, sdksFolder } = listed.at(-1)?.groups ?? {};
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
  options: AssemblyOptions = {},
): Promise<string[]> {
  const sdk = requireSdk();
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-csc-"));
  try {
    const files = isPathList(sources)
      ? sources.map((file) => path.resolve(file))
      : Object.entries(sources).map(([name, text]) => writeFileIn(scratch, name, text));
    const responseFile = [...switchesFor(sdk, output, options), ...files.map((file) => `"${file}"`)];
    writeFileIn(scratch, "csc.rsp", responseFile.join("\n"));
    fs.mkdirSync(path.dirname(output), { recursive: true });
    return await runCompiler(sdk, scratch, "@csc.rsp");
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function switchesFor(sdk: Sdk, output: string, options: AssemblyOptions): string[] {
  const { target = "library", languageVersion = "latest", defines = [], references = [] } = options;
  return [
    FIXED_SWITCHES,
    `-target:${target} -langversion:${languageVersion} -out:"${path.resolve(output)}"`,
    ...defines.map((symbol) => `-define:${symbol}`),
    ...[...sdk.references, ...references].map((file) => `-reference:"${path.resolve(file)}"`),
  ];
}

function runCompiler(sdk: Sdk, cwd: string, argument: string): Promise<string[]> {
  const args = [path.join(sdk.compilerFolder, "csc.dll"), "-noconfig", "-shared", argument];
  return new Promise((resolve) => {
    execFile(sdk.command, args, { cwd, maxBuffer: Infinity }, (error, stdout) => {
      resolve(error ? (stdout.trim() || error.message).split(/\r?\n/) : []);
    });
  });
}

/** Where built tools are kept between runs. */
function cacheFolder(): string {
  return path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "enumshift");
}

/** Builds a program on the SDK's own Roslyn, once for each source text and SDK, and returns the path of its DLL. */
export async function buildRoslynTool(name: string, sources: Readonly<Record<string, string>>): Promise<string> {
  const sdk = requireSdk();
  const config = toolConfigFor(sdk);
  const hash = createHash("sha256").update(JSON.stringify([sdk.compilerFolder, config, sources]));
  const folder = path.join(cacheFolder(), `${name}-${hash.digest("hex").slice(0, 16)}`);
  const program = path.join(folder, `${name}.dll`);
  if (fs.existsSync(program)) return program;

  // It is built aside and renamed into place, so that another process never sees half a tool.
  fs.mkdirSync(cacheFolder(), { recursive: true });
  const staging = fs.mkdtempSync(`${folder}-`);
  try {
    await compileTool(name, sources, staging);
    writeFileIn(staging, `${name}.runtimeconfig.json`, config);
    fs.renameSync(staging, folder);
  } catch (error) {
    const isBuiltByAnother = fs.existsSync(program);
    if (!isBuiltByAnother) throw error;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
  return program;
}

/** The text of a runtimeconfig.json that asks for the same runtime as the compiler does. */
function toolConfigFor(sdk: Sdk): string {
  const compilerConfig = fs.readFileSync(path.join(sdk.compilerFolder, "csc.runtimeconfig.json"), "utf8");
  const { runtimeOptions } = JSON.parse(compilerConfig) as { runtimeOptions: object };
  return JSON.stringify({ runtimeOptions: { ...runtimeOptions, configProperties: TOOL_PROPERTIES } });
}

async function compileTool(name: string, sources: Sources, folder: string): Promise<void> {
  const sdk = requireSdk();
  const references = ROSLYN_ASSEMBLIES.map((file) => path.join(sdk.compilerFolder, file));
  const errors = await compileAssembly(sources, path.join(folder, `${name}.dll`), { target: "exe", references });
  if (errors.length > 0) throw new Error(`The .NET SDK ${sdk.version} could not build ${name}:\n${errors.join("\n")}`);
  for (const file of references) fs.copyFileSync(file, path.join(folder, path.basename(file)));
}

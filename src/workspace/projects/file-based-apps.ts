// A file that `dotnet run app.cs` builds has no project file: the SDK makes one up from its `#:` directives.
import path from "node:path";
import type { FileSystem } from "../file-system.js";
import { escapeXml } from "../msbuild/xml.js";
import { decode } from "../text/decode.js";

/** A comment, or a `#!` or `#:` line, which is captured. The flags stop the search at anything else. */
const LEADING_LINE = /\s*(?:\/\/.*|\/\*[^]*?\*\/|(#[!:].*))/gy;
const DEFAULT_SDK = "Microsoft.NET.Sdk";
const DEFAULT_PROPERTIES = {
  OutputType: "Exe",
  TargetFramework: "net10.0",
  ImplicitUsings: "enable",
  Nullable: "enable",
  FileBasedProgram: "true",
  EnableDefaultCompileItems: "false",
};

/** The text of the made-up project of each app among these files, by the path that it stands at. */
export function fileBasedProjects(disk: FileSystem, files: readonly string[]): Map<string, string> {
  const projects = new Map<string, string>();
  for (const file of files) {
    const directives = directivesOf(disk, file);
    if (directives.length > 0) projects.set(`${file}.csproj`, projectText(file, directives));
  }
  return projects;
}

function directivesOf(disk: FileSystem, file: string): string[] {
  const content = disk.read(file);
  if (!content.ok) return [];
  const { bytes } = content;
  if (!bytes.includes("#:") && !bytes.includes("#!")) return [];
  return [...decode(bytes).text.matchAll(LEADING_LINE)].flatMap(([, directive]) => directive ?? []);
}

function projectText(file: string, directives: readonly string[]): string {
  const argumentsOf = (kind: string): string[] =>
    directives.flatMap((directive) => new RegExp(`^#:\\s*${kind}\\s+(.*\\S)`).exec(directive)?.[1] ?? []);
  const withoutVersion = (argument: string): string => argument.replace(/\s*@.*/, "");

  const sdks = argumentsOf("sdk").map(withoutVersion);
  const defaults = Object.entries({ ...DEFAULT_PROPERTIES, AssemblyName: path.parse(file).name });
  const stated = argumentsOf("property").flatMap((argument) => {
    const [, name, value = ""] = /^([A-Za-z_][\w-]*)\s*=\s*(.*)/.exec(argument) ?? [];
    return name === undefined ? [] : [[name, value] as const];
  });
  const properties = [...defaults, ...stated].map(([name, value]) => `<${name}>${escapeXml(value)}</${name}>`);
  const items = [
    // MSBuild would take these characters of a name for a list, a glob or a property.
    item(
      "Compile",
      path.basename(file).replace(/[%;*?$@]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`),
    ),
    ...argumentsOf("package").map((argument) => item("PackageReference", withoutVersion(argument))),
    ...argumentsOf("project").map((argument) => item("ProjectReference", projectSpec(argument))),
    ...argumentsOf("include").map((argument) => item("Compile", argument)),
  ];
  return `<Project Sdk="${escapeXml(sdks.join(";") || DEFAULT_SDK)}">
    <PropertyGroup>${properties.join("")}</PropertyGroup>
    <ItemGroup>${items.join("")}</ItemGroup>
  </Project>`;
}

/** `#:project` may name the folder of a project. */
function projectSpec(argument: string): string {
  return /\.\w+proj$/i.test(argument) ? argument : `${argument.replace(/[\\/]$/, "")}/*.csproj`;
}

function item(type: string, include: string): string {
  return `<${type} Include="${escapeXml(include)}" />`;
}

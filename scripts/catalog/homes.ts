import fs from "node:fs";
import path from "node:path";
import { obtain } from "../../src/collections.js";
import type { Availability, Homes } from "../../src/metadata/types.js";
import { FrameworkPart } from "../../src/workspace/framework-parts.js";

/** The parts that have each type, or each namespace, by its full name. */
export class HomeTable {
  private readonly byName = new Map<string, Map<string, Availability>>();

  add(name: string, part: string, version: Availability): void {
    const homes = obtain(this.byName, name, () => new Map<string, Availability>());
    homes.set(part, (homes.get(part) ?? 0) | version);
  }

  names(): string[] {
    return [...this.byName.keys()].sort();
  }

  homesOf(name: string): Homes {
    return [...(this.byName.get(name) ?? [])].sort();
  }
}

/** The part that an assembly of a reference pack belongs to. */
export function partOf(file: string): string {
  const { name } = path.parse(file);
  if (file.includes("microsoft.aspnetcore.app.ref")) return FrameworkPart.aspNetCore;
  if (file.includes("microsoft.windowsdesktop.app.ref")) return desktopPartOf(file, name);
  const isOptional = file.includes("microsoft.netframework.") && name !== "mscorlib";
  return isOptional ? name.toLowerCase() : FrameworkPart.base;
}

/** The pack's own list gives each assembly the profile "WPF", "WindowsForms", both or none. */
function desktopPartOf(file: string, assemblyName: string): string {
  // It is a package as well, which runs on any system.
  if (assemblyName === "System.Drawing.Common") return FrameworkPart.desktop;
  const list = fs.readFileSync(path.join(file, "../../../data/FrameworkList.xml"), "utf8");
  const entry = list.split("<File ").find((text) => text.includes(`AssemblyName="${assemblyName}"`));
  const profile = /Profile="([^"]*)"/.exec(entry ?? "")?.[1];
  if (profile === "WindowsForms") return FrameworkPart.windowsForms;
  return profile?.includes(";") ? FrameworkPart.desktop : FrameworkPart.wpf;
}

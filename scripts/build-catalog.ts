// Builds the framework catalog from Microsoft's reference packs. It needs the .NET SDK, to download them.
import fs from "node:fs";
import { openAssemblies } from "../src/metadata/assemblies.js";
import { bitOf, CATALOGUED_FRAMEWORKS } from "../src/metadata/frameworks.js";
import { selfAndEnclosing } from "../src/metadata/names.js";
import { PACK_FILE } from "../src/metadata/pack/layout.js";
import { Assembly } from "../src/metadata/reader/assembly.js";
import { HomeTable, partOf } from "./catalog/homes.js";
import { mergeType, restoreDeclarationOrder, type Universe } from "./catalog/merge.js";
import { assembliesOf, downloadPacks, runtimeAssemblies } from "./catalog/reference-packs.js";
import { writePack } from "./catalog/write-pack.js";

const packagesFolder = downloadPacks();
const universe: Universe = new Map();
const homes = { types: new HomeTable(), namespaces: new HomeTable() };
const problems: string[] = [];

// Newest first, as the first version to have a type decides what it looks like.
for (const framework of CATALOGUED_FRAMEWORKS.toReversed()) {
  const files = assembliesOf(framework, packagesFolder);
  for (const file of files) {
    const assembly = new Assembly(file);
    assembly.onProblem((message) => problems.push(message));
    const part = partOf(file);
    for (const type of assembly.allTypes()) {
      mergeType(universe, type, bitOf(framework));
      homes.types.add(type.fullName, part, bitOf(framework));
    }
    for (const name of [...assembly.namespaces()].flatMap(selfAndEnclosing)) {
      homes.namespaces.add(name, part, bitOf(framework));
    }
  }
  console.log(`${framework}: ${files.length} assemblies`);
}

const runtime = openAssemblies(runtimeAssemblies(packagesFolder), (message) => problems.push(message));
restoreDeclarationOrder(universe, runtime);

if (problems.length > 0) {
  console.error(problems.join("\n"));
  process.exit(1);
}

const pack = writePack(universe, homes);
fs.writeFileSync(PACK_FILE, pack);
console.log(`${PACK_FILE}: ${universe.size} types in ${pack.length} bytes`);

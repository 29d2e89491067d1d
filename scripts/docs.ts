// Writes docs/transforms from the transforms' metadata and fixtures, and the tables of docs/scripting.md from the
// source.
import fs from "node:fs";
import { replaceFolder } from "../src/testing/folders.js";
import { PAGES_FOLDER, transformPages } from "./docs/pages.js";
import { SCRIPTING_PAGE, withCurrentTables } from "./docs/scripting-tables.js";

fs.writeFileSync(SCRIPTING_PAGE, withCurrentTables(fs.readFileSync(SCRIPTING_PAGE, "utf8")));

const pages = Object.entries(await transformPages());
replaceFolder(PAGES_FOLDER, new Map(pages.map(([name, text]) => [name, Buffer.from(text)])));
console.log(`Wrote the tables of docs/scripting.md, and ${pages.length} pages to docs/transforms.`);

// Writes docs/transforms from the transforms' metadata and fixtures.
import { replaceFolder } from "../src/testing/folders.js";
import { PAGES_FOLDER, transformPages } from "./docs/pages.js";

const pages = Object.entries(await transformPages());
replaceFolder(PAGES_FOLDER, new Map(pages.map(([name, text]) => [name, Buffer.from(text)])));
console.log(`Wrote ${pages.length} pages to docs/transforms.`);

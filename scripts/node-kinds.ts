// Writes the kinds of node, and the fields of each, from the grammar's description of its trees.
import fs from "node:fs";
import { GENERATED_FILE, generatedSource } from "./node-kinds/generate.js";

fs.writeFileSync(GENERATED_FILE, await generatedSource());
console.log(`Wrote ${GENERATED_FILE}.`);

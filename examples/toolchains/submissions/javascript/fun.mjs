// Prints a literal, by way of a temporary file.
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

const copy = join(mkdtempSync(join(tmpdir(), "fun-")), "copy");
writeFileSync(copy, readFileSync(process.argv[2]));
process.stdout.write(readFileSync(copy));

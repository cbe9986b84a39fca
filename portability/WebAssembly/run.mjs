// Runs the published program under Node: node run.mjs PUBLISHED_FOLDER TRAITS FILE_OR_FOLDER...
import { readFileSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const [published, traits, ...paths] = process.argv.slice(2);
const { dotnet } = await import(pathToFileURL(resolve(published, "wwwroot/_framework/dotnet.js")));
const runtime = await dotnet.withApplicationArguments(traits, ...paths.map((path) => resolve(path))).create();

// The runtime sees only a file system in its own memory.
function copy(from, to) {
  if (statSync(from).isDirectory()) {
    readdirSync(from).forEach((name) => copy(join(from, name), join(to, name)));
  } else {
    runtime.Module.FS_createPath("/", dirname(to), true, true);
    runtime.Module.FS_createDataFile(to, null, readFileSync(from), true, false);
  }
}

paths.forEach((path) => copy(path, resolve(path)));
copy(fileURLToPath(new URL("../../conformance/known-differences", import.meta.url)), "/known-differences");
process.exit(await runtime.runMain());

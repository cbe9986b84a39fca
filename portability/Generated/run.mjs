// Runs the published program under Node: node run.mjs PUBLISHED_FOLDER
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const { dotnet } = await import(pathToFileURL(resolve(process.argv[2], "wwwroot/_framework/dotnet.js")));
process.exit(await (await dotnet.create()).runMain());

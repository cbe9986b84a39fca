// Usage: node launch.mjs PACKAGES SCRIPT [ARGUMENT...]
// Runs a Ruby script on the WebAssembly build of Ruby installed in the folder PACKAGES, on this process's standard streams.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";

// With V8's fast calls, a collection during a WASI call brings down some versions of Node.
setFlagsFromString("--no-turbo-fast-api-calls");

const [packages, script, ...rest] = process.argv.slice(2);
const load = createRequire(join(packages, "package.json"));
const { WASI } = load("node:wasi");
const { RubyVM } = load("@ruby/wasm-wasi");

const binary = await readFile(load.resolve("@ruby/4.0-wasm-wasi/dist/ruby+stdlib.wasm"));
const ruby = await RubyVM.instantiateModule({
  module: await WebAssembly.compile(binary),
  wasip1: new WASI({ version: "preview1" }),
});
ruby.vm.eval(`ARGV.replace(${JSON.stringify(rest)})`);
ruby.vm.eval(await readFile(script, "utf8"));

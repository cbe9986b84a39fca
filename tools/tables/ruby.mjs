// Ruby 4.0, as the WebAssembly build from npm.
import fs from "node:fs";
import { createRequire } from "node:module";
import v8 from "node:v8";
import { WASI } from "node:wasi";
import { RubyVM } from "@ruby/wasm-wasi";

// Without this, Node 20 can crash while collecting garbage during a WASI call.
v8.setFlagsFromString("--no-turbo-fast-api-calls");

const image = fs.readFileSync(createRequire(import.meta.url).resolve("@ruby/4.0-wasm-wasi/dist/ruby+stdlib.wasm"));

/** Ruby has no way to list its property names, but each is among the strings of its binary. The caller asks Ruby which they are. */
export function candidateNames() {
  return [...new Set(image.toString("latin1").match(/[a-z][a-z0-9=.]{0,79}(?=\0)/g))];
}

/** Loads record.rb and returns a function that calls one of its methods, with JSON values in and out. */
export async function startRecorder() {
  const module = await WebAssembly.compile(image);
  const { vm } = await RubyVM.instantiateModule({ module, wasip1: new WASI({ version: "preview1" }) });
  vm.eval(fs.readFileSync(new URL("record.rb", import.meta.url), "utf8"));
  return (method, ...values) =>
    JSON.parse(vm.eval(`JSON.generate(Record.${method}(*JSON.parse(<<'END')))\n${JSON.stringify(values)}\nEND\n`).toString());
}

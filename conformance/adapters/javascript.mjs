// Makes JavaScript's RegExp an engine for the conformance runner: rbre-conformance run --engine 'node javascript.mjs'
// A translator from Ruby's patterns would go in compile().
import { createInterface } from "node:readline";

function compile({ pattern, flags = "" }) {
  return new RegExp(pattern, `dgmu${flags.includes("i") ? "i" : ""}${flags.includes("m") ? "s" : ""}`);
}

const operations = {
  match(regexp, { subject, args = [] }) {
    const characters = [...subject];
    const [position = 0] = args;
    if (position < -characters.length) return null;

    // Offsets count code points, where JavaScript counts UTF-16 units.
    const offset = (index) => [...subject.slice(0, index)].length;
    regexp.lastIndex = characters.slice(0, position).join("").length;
    return regexp.exec(subject)?.indices.map((span) => span?.map(offset) ?? null) ?? null;
  },

  scan: (regexp, { subject }) => [...subject.matchAll(regexp)].map(([whole, ...groups]) => (groups.length ? groups : whole)),
};

function reply(request) {
  if (request.op === "version") return { answer: `Node.js ${process.versions.node}` };
  if (!Object.hasOwn(operations, request.op)) return { unsupported: `the operation ${request.op}` };
  if (typeof request.pattern !== "string" || typeof request.subject !== "string") return { unsupported: "encodings" };
  if (/[xnf]/.test(request.flags ?? "")) return { unsupported: "the flags x, n and f" };

  try {
    return { answer: operations[request.op](compile(request), request) };
  } catch (error) {
    return error instanceof SyntaxError ? { answer: { error: "RegexpError" } } : { fault: String(error) };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  console.log(JSON.stringify({ id: request.id, ...reply(request) }));
}

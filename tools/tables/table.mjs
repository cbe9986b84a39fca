// Writes the format that src/Text/Tables/Table.cs reads.
const LINE_WIDTH = 130;

/** A number takes one character for each five bits, lowest first. Every character but its last has the sixth bit set. */
function digits(number) {
  const rest = Math.floor(number / 32);
  return String.fromCharCode(48 + (number % 32) + (rest > 0 ? 32 : 0)) + (rest > 0 ? digits(rest) : "");
}

const stepsBetween = (edges) => edges.map((edge, i) => edge - (edges[i - 1] ?? 0));

/** A set, given as [first, last] ranges, is stored as the steps from each edge to the next. */
export function setNumbers(ranges) {
  return stepsBetween(ranges.flatMap(([first, last]) => [first, last + 1]));
}

/** Stores each set as its difference from an earlier one, where that is shorter. POSIX's classes stay whole, to be read sooner. */
export function withBases(entries) {
  const [bases, packed] = [[], new Map()];
  const lengthOf = ([numbers, base]) => numbers.map(digits).join("").length + base.length;
  const pack = (key, numbers) => {
    let sum = 0;
    const edges = new Set(numbers.map((step) => (sum += step)));
    const differences = (/^:\w+:$/.test(key) ? [] : bases).map(([base, others]) => [
      stepsBetween([...edges, ...others].filter((edge) => edges.has(edge) !== others.has(edge)).sort((a, b) => a - b)),
      base,
    ]);
    bases.push([key, edges]);
    return differences.reduce((best, next) => (lengthOf(next) < lengthOf(best) ? next : best), [numbers, ""]);
  };
  return entries.map(([key, numbers]) => {
    const whole = numbers.join();
    packed.set(whole, packed.get(whole) ?? pack(key, numbers));
    return [key, ...packed.get(whole)];
  });
}

/** Turns a map from characters to their foldings into the two entries that CaseFolding reads. */
export function foldingEntries(prefix, folds) {
  const classes = new Map();
  for (const [code, folded] of folds) {
    const key = folded.join();
    classes.set(key, [...(classes.get(key) ?? (folded.length === 1 ? folded : [])), code]);
  }

  const signed = (number) => (number < 0 ? -2 * number - 1 : 2 * number);
  const long = [...classes.keys()].map((key) => key.split(",").map(Number)).filter((folded) => folded.length > 1);
  long.sort((a, b) => a.length - b.length || a.map((code, i) => code - b[i]).find(Boolean));
  const rows = [...classes].flatMap(([key, members]) =>
    members.map((code, i) => {
      const index = long.findIndex((folded) => folded.join() === key);
      return [code, members[(i + 1) % members.length], index < 0 ? 2 * signed(Number(key) - code) : 2 * index + 1];
    }));
  rows.sort((a, b) => a[0] - b[0]);
  return [
    [`${prefix}:cases`, rows.flatMap(([code, next, fold], i) => [code - (rows[i - 1]?.[0] ?? 0), signed(next - code), fold])],
    [`${prefix}:long-folds`, long.flatMap((folded) => [...folded, 0].slice(0, 3))],
  ];
}

/** A C# property that holds [key, numbers, base] entries. Keys with equal numbers share them. */
export function tableProperty(name, entries) {
  const keysByData = new Map();
  for (const [key, numbers, base = ""] of entries) {
    const data = `${base}\n${numbers.map(digits).join("")}`;
    keysByData.set(data, [...(keysByData.get(data) ?? []), key]);
  }

  const lines = [...keysByData].flatMap(([data, keys]) => [
    `|${keys.join("|")}|${data.split("\n")[0]}`,
    ...(data.split("\n")[1].match(new RegExp(`.{1,${LINE_WIDTH}}`, "g")) ?? []),
  ]);
  return `    public static ReadOnlySpan<byte> ${name} =>\n"""\n${lines.join("\n")}\n\n"""u8;\n`;
}

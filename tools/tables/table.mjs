// Writes the format that src/Text/Tables/Table.cs reads.
const LINE_WIDTH = 130;

/** A number takes one character for each five bits, lowest first. Every character but its last has the sixth bit set. */
function digits(number) {
  const rest = Math.floor(number / 32);
  return String.fromCharCode(48 + (number % 32) + (rest > 0 ? 32 : 0)) + (rest > 0 ? digits(rest) : "");
}

/** A set, given as [first, last] ranges, is stored as the steps from each edge to the next. */
export function setNumbers(ranges) {
  return ranges.flatMap(([first, last]) => [first, last + 1]).map((edge, i, edges) => edge - (edges[i - 1] ?? 0));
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

/** A C# property that holds [key, numbers] entries. Keys with equal numbers share them. */
export function tableProperty(name, entries) {
  const keysByData = new Map();
  for (const [key, numbers] of entries) {
    const data = numbers.map(digits).join("");
    keysByData.set(data, [...(keysByData.get(data) ?? []), key]);
  }

  const lines = [...keysByData].flatMap(([data, keys]) => [
    `|${keys.join("|")}|`,
    ...(data.match(new RegExp(`.{1,${LINE_WIDTH}}`, "g")) ?? []),
  ]);
  return `    public static ReadOnlySpan<byte> ${name} =>\n"""\n${lines.join("\n")}\n\n"""u8;\n`;
}

// Tides at Tromsø
const ports = new Map([["長崎", 0x1f], ['Brest 🌊', 4.2e0]]);
export async function show({ name, rows = [] }, ...more) {
  for await (const row of rows) if (/^\d+(?:\.\d+)?$/g.test(row)) console.log(`${name}: ${row / 2}`);
  return class extends Object { get size() { return ports?.size ?? null; } };
}

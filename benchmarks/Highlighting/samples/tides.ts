import { readFile } from "node:fs/promises";
import type { Port } from './ports';

/** High water. @param {number} height in metres, e.g. at Gdańsk */
export interface Tide<T extends Port = Port> { readonly port: T; height?: number; [key: string]: unknown }
type Heights<T> = { [K in keyof T]-?: T[K] extends number ? K : never }[keyof T];
enum Phase { Ebb = 0b01, Flood = 1 << 1 }

@sealed
export default class Table<T> extends Base<T> implements Iterable<Tide> {
  static #count = 0n;
  constructor(private readonly größe: number, public name = "東京 🌊") { super(); }

  async *load(path: string, ...rest: Array<[string, number]>): AsyncGenerator<Tide> {
    const { rows = [], ...meta } = JSON.parse(await readFile(path, "utf8")) as Record<string, any>;
    for (const row of rows.filter((each: string) => /^(?<port>\p{L}+)\s\d+$/u.test(each))) {
      yield { port: meta?.ports![row] ?? null, height: row.length / 2.5e3 }; // rough
    }
    switch (typeof meta) {
      case "object": console.log(`${this.name}: ${rows.map(row => `<${row}>`).join("\n")}`); break;
      default: throw new Error('none');
    }
  }
}

// The properties that PCRE knows by other rules than Ruby, from the Unicode Character Database.
import propertyAliases from "unicode-property-aliases";
import valueAliases from "unicode-property-value-aliases";

// The database has these for its own derivations, and PCRE leaves them out.
const LEFT_OUT = /^(Other_|Expands_)|Composition_Exclusion|NFKC|^(Any|Assigned|Hyphen|InCB)$/;

const loose = (name) => name.toLowerCase().replaceAll("_", "");
const spellings = (aliases, name) => new Set([name, ...[...aliases].filter(([, full]) => full === name).map(([alias]) => alias)].map(loose));

function union(ranges) {
  const joined = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    if (joined.length > 0 && first <= joined.at(-1)[1] + 1) {
      joined.at(-1)[1] = Math.max(joined.at(-1)[1], last);
    } else {
      joined.push([first, last]);
    }
  }

  return joined;
}

/** Sets by their keys. `index` lists the values of each property, and `rangesOf` reads those of one. */
export async function pcreSets(index, rangesOf) {
  const sets = {};
  const add = (kind, names, ranges) => names.forEach((name) => (sets[`:${kind}=${name}`] = ranges));
  for (const script of index.Script) {
    const ranges = union([...(await rangesOf(`Script/${script}`)), ...(await rangesOf(`Script_Extensions/${script}`))]);
    add("scx", spellings(valueAliases.get("Script"), script), ranges);
  }

  for (const property of index.Binary_Property.filter((name) => !LEFT_OUT.test(name))) {
    add("binary", spellings(propertyAliases, property), await rangesOf(`Binary_Property/${property}`));
  }

  for (const [alias, value] of valueAliases.get("Bidi_Class")) {
    add("bidi", [loose(alias)], await rangesOf(`Bidi_Class/${value}`));
  }

  return sets;
}

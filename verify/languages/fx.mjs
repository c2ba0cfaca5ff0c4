// node fx.mjs NODE_MODULES
//
// Answers each line with the tree that Fx reads in it, as JSON, or an empty line for a refusal.

import { createRequire } from "node:module";
import { createInterface } from "node:readline";

const { parse, tokenize } = createRequire(`${process.argv[2]}/`)("@borgar/fx/xlsx");

/** @param {string} formula @returns {string} */
function read(formula) {
  try {
    const tokens = tokenize(formula, { negativeNumbers: formula.includes("{") });
    // Which functions give a reference is a matter of types.
    const tree = parse(tokens, { looseRefCalls: true });
    const commas = tokens.filter((token) => token.value === ",").length;
    return JSON.stringify({ tree, commas });
  } catch {
    return "";
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(read(line.replaceAll("\0", "\n")));
}

// The state of the page, as the part of its address after `#`, which a browser sends to no server.

/** @import {Catalogue} from "./protocol.js" */

/**
 * @typedef {object} Link
 * @property {string} expression
 * @property {string} dialect
 * @property {string} [table] The text of a table, in place of the dialect's own.
 * @property {number} [token] The token at which the steps stand, from 1. Otherwise they are at the end.
 * @property {boolean} [historical] Whether to show the expansion of 1957.
 */

export const DEFAULT_DIALECT = "math";

/** @param {Link} link */
export function addressOf({ expression, dialect, table, token, historical }) {
  const fields = new URLSearchParams({ expression });
  if (dialect !== DEFAULT_DIALECT) fields.set("dialect", dialect);
  if (token) fields.set("token", String(token));
  if (historical) fields.set("historical", "1");
  if (table !== undefined) fields.set("table", table);
  return `#${fields}`;
}

/**
 * Lengths are checked here too, since a text field that is given megabytes freezes the tab.
 * @param {string} address
 * @param {Catalogue} catalogue
 * @returns {Link | {refusal: string}}
 */
export function linkAt(address, { dialects, longestExpression, longestTable }) {
  const fields = new URLSearchParams(address.slice(1));
  for (const [name, limit] of Object.entries({ expression: longestExpression, table: longestTable })) {
    const length = fields.get(name)?.length ?? 0;
    if (length > limit) {
      return { refusal: `This link's ${name} is too long: it has ${length} characters, and the playground takes ${limit}.` };
    }
  }
  const dialect = fields.get("dialect") ?? DEFAULT_DIALECT;
  if (!dialects.some(({ name }) => name === dialect)) {
    return { refusal: `This link asks for the dialect “${dialect.slice(0, 40)}”, and there is none of that name.` };
  }
  return {
    expression: fields.get("expression") ?? "",
    dialect,
    table: fields.get("table") ?? undefined,
    token: Math.max(0, Number.parseInt(fields.get("token") ?? "", 10)) || undefined,
    historical: fields.get("historical") === "1",
  };
}

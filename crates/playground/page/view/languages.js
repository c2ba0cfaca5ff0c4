// How each real language groups the text, as boxes within boxes.

import { html, part, placeholder, told } from "./dom.js";

/** @import {Comparison, Reading} from "../protocol.js" */

/** More boxes than this cannot be told apart, and parentheses serve. */
const MOST_BOXES = 24;
/** @type {Record<string, string | undefined>} */
const TITLES = {
  c: "C", cel: "CEL", excel: "Excel", haskell: "Haskell", javascript: "JavaScript",
  lua: "Lua", postgres: "PostgreSQL", python: "Python", sqlite: "SQLite",
};
const body = part("languages");

/** @param {string} dialect */
export const titleOf = (dialect) => TITLES[dialect] ?? dialect;

/** @param {string} text @param {Reading} reading */
function boxes(text, { groups, parens }) {
  if (groups.length > MOST_BOXES || text.length > 200) return html("code", { class: "grouping" }, parens);
  const whole = html("code", { class: "grouping", role: "img", "aria-label": parens, title: parens });
  const open = [{ element: whole, end: text.length }];
  let reached = 0;
  /** Writes the text as far as `place`, and closes the boxes that end by then. @param {number} place */
  const writeTo = (place) => {
    for (let top = open[open.length - 1]; ; top = open[open.length - 1]) {
      top.element.append(text.slice(reached, Math.min(place, top.end)));
      reached = Math.min(place, top.end);
      if (top.end > place || open.length === 1) return top.element;
      open.pop();
    }
  };
  // The root's box would only go around everything.
  for (const [start, end] of groups.slice(1)) open.push({ element: writeTo(start).appendChild(html("span")), end });
  writeTo(text.length);
  return whole;
}

/** @param {string[]} languages @param {string} chosen */
function buttons(languages, chosen) {
  const button = (/** @type {string} */ name) =>
    html("button", { type: "button", value: name, "aria-pressed": name === chosen, title: `Use the table of ${titleOf(name)}` }, titleOf(name));
  return html("div", { class: "names" }, ...languages.map(button));
}

/** @param {string} text @param {Comparison} comparison @param {string} chosen The dialect in use. */
export function showLanguages(text, { readings, refusals }, chosen) {
  /** The languages that refuse it in the same words. @type {Map<string, typeof refusals>} */
  const alike = new Map();
  for (const refusal of refusals) alike.set(refusal.message.title, [...(alike.get(refusal.message.title) ?? []), refusal]);
  const accepted = readings.map((reading) => html("li", { class: "reading" }, boxes(text, reading), buttons(reading.languages, chosen)));
  const refused = [...alike.values()].map((group) => {
    const reason = html("p", {}, html("b", {}, "Refused: "), ...told({ ...group[0].message, help: [] }));
    return html("li", { class: "rejection" }, reason, buttons(group.map(({ language }) => language), chosen));
  });
  const hadFocus = body.contains(document.activeElement);
  body.replaceChildren(html("ul", {}, ...accepted, ...refused));
  if (hadFocus) /** @type {HTMLElement | null} */ (body.querySelector("[aria-pressed=true]"))?.focus();
}

/** @param {string} sentence */
export const showNoLanguages = (sentence) => body.replaceChildren(placeholder(sentence));

/** @param {(dialect: string) => void} listener */
export function onChoice(listener) {
  body.onclick = ({ target }) => target instanceof HTMLButtonElement && listener(target.value);
}

// The four algorithms side by side. A panel outlives its contents, so that the focus stays where it is.

import { html, part, prose } from "./dom.js";
import { ALGORITHMS, flawedExpansion } from "./states.js";

/** @import {Steps, Story} from "../protocol.js" */

const ACTIONS_SHOWN = 12;

export const historicalBox = html("input", { type: "checkbox", id: "historical" });
const flawed = html("div", { id: "flawed", role: "status" });

/** @type {Map<string, ReturnType<typeof makePanel>>} */
const panels = new Map();

/** @param {Story} story */
function makePanel({ name, title, method }) {
  const { gist, draw } = ALGORITHMS[/** @type {keyof typeof ALGORITHMS} */ (name)];
  const [state, actions, rules] = [html("div", { class: "state" }), html("div", { class: "actions" }), html("ul", { class: "rules" })];
  const history = name === "fortran" && html("div", { class: "history" }, html("label", {}, historicalBox, " The flawed expansion of 1957"), flawed);
  const details = html("details", {}, html("summary", {}, "How it works"), html("p", {}, method), rules);
  const heading = html("h3", { id: `${name}-title` }, title);
  part("panels").append(
    html("article", { id: name, class: "card panel", "aria-labelledby": heading.id }, html("div", {}, heading, html("p", { class: "gist" }, gist)), state, actions, html("div", {}, details, history)),
  );
  return { draw, state, actions, rules };
}

/** @param {string[]} actions @param {string[]} stops Why no more follow. @param {Node | string} name The token's. */
function drawActions(actions, stops, name) {
  const hidden = Math.max(0, actions.length - ACTIONS_SHOWN);
  const items = actions.slice(hidden).map((action) => html("li", {}, action));
  const aside = (/** @type {string} */ text) => html("li", { class: "aside" }, text);
  return [
    html("h4", {}, "What it does at ", name),
    html("ol", {}, hidden > 0 && aside(`${hidden} earlier steps`), ...items, items.length + stops.length === 0 && aside("only reads it")),
    ...stops.map((sentence) => html("p", { class: "problem" }, ...prose(sentence))),
  ];
}

/** @param {string} text @param {Steps} steps @param {number} token @param {string} spelling Empty at the end. */
export function showPanels(text, steps, token, spelling) {
  for (const story of steps.algorithms) {
    const panel = panels.get(story.name) ?? makePanel(story);
    panels.set(story.name, panel);
    const reached = Math.min(token, story.frames.length - 1);
    const rows = reached < 0 ? [] : panel.draw({ story, frame: story.frames[reached], token: reached, text });
    panel.state.replaceChildren(...rows.map((row) => row || ""));
    const stops = token === steps.tokens.length - 1 ? story.endings : [];
    panel.actions.replaceChildren(...drawActions(story.frames[token]?.actions ?? [], stops, spelling ? html("mark", {}, spelling) : "the end"));
    const replacements = story.expansion?.replacements ?? [];
    panel.rules.replaceChildren(...replacements.map(([name, becomes]) => html("li", {}, html("code", {}, name), " becomes ", html("code", {}, becomes))));
  }
}

/** @param {Steps} steps */
export function showHistorical({ historical }) {
  flawed.replaceChildren(...(historicalBox.checked ? flawedExpansion(historical) : []));
}

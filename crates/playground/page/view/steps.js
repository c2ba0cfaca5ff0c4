// The ruler of tokens and the buttons that move all four algorithms along it.

import { clipped, html, part, reveal } from "./dom.js";
import { historicalBox, showHistorical, showPanels } from "./panels.js";
import { showBuilt } from "./tree.js";

/** @import {Steps} from "../protocol.js" */

const MILLISECONDS_A_TOKEN = 1400;
const [section, refusal, ruler, announcement] = ["steps", "no-steps", "ruler", "position"].map((id) => part(id));
const [back, next, play] = ["back", "next", "play"].map((id) => part(id, "button"));

/** @type {{text: string, steps: Steps, nodeCount: number} | undefined} */
let shown;
let position = 0;
/** @type {number | undefined} */
let timer;
/** @type {(token: number | undefined) => void} */
let moved = () => {};

const last = () => (shown?.steps.tokens.length ?? 1) - 1;
const following = () => (position === last() ? 0 : position + 1);

/** @param {number} token */
function goTo(token) {
  if (!shown) return;
  const { text, steps, nodeCount } = shown;
  position = Math.max(0, Math.min(token, last()));
  const spelling = clipped(text.slice(...steps.tokens[position]), 24);
  [...ruler.children].forEach((mark, at) => (mark.className = at < position ? "past" : at === position ? "current" : ""));
  ruler.setAttribute("aria-valuenow", String(position + 1));
  ruler.setAttribute("aria-valuetext", spelling ? `Token ${position + 1}: ${spelling}` : "The end");
  reveal(ruler, ruler.children[position]);
  // Unlike `disabled`, this leaves the focus on the button.
  back.setAttribute("aria-disabled", String(position === 0));
  const [word, sign] = position === last() ? ["Restart ", "↺"] : ["Next ", "→"];
  next.replaceChildren(word, html("span", { "aria-hidden": true }, sign));
  showPanels(text, steps, position, spelling);
  // The yard puts out the nodes in post-order, unless it stops at an error.
  const yard = steps.algorithms.find(({ output, endings }) => output.length === nodeCount && endings.length === 0);
  showBuilt(yard?.frames[position]?.outputLength ?? Infinity);
}

/** @param {number} token */
function moveTo(token) {
  goTo(token);
  if (document.activeElement !== ruler) announcement.textContent = ruler.getAttribute("aria-valuetext");
  moved(position === last() ? undefined : position + 1);
}

function pause() {
  clearInterval(timer);
  timer = undefined;
  play.textContent = "Play";
}

/** @param {number} token */
function stepTo(token) {
  pause();
  moveTo(token);
}

/** @param {string} text @param {Steps} steps @param {number} nodeCount @param {number | undefined} token From 1. */
export function showSteps(text, steps, nodeCount, token) {
  pause();
  shown = { text, steps, nodeCount };
  [section.inert, refusal.hidden] = [false, true];
  ruler.setAttribute("aria-valuemax", String(steps.tokens.length));
  ruler.replaceChildren(...steps.tokens.map((range, at) => {
    const mark = html("span", {}, clipped(text.slice(...range), 24) || html("i", {}, "end"));
    mark.onclick = () => stepTo(at);
    return mark;
  }));
  goTo((token ?? Infinity) - 1);
  showHistorical(steps);
}

/** @param {string} reason Empty, if it is given elsewhere. */
export function showNoSteps(reason) {
  pause();
  shown = undefined;
  [section.inert, refusal.hidden] = [true, !reason];
  refusal.textContent = reason && `The steps are not shown. ${reason}`;
  showBuilt(Infinity);
}

/** @param {typeof moved} listener Gets the token from 1, or nothing at the end. */
export function onMove(listener) {
  moved = listener;
}

back.onclick = () => stepTo(position - 1);
next.onclick = () => stepTo(following());
play.onclick = () => {
  if (timer !== undefined) return pause();
  play.textContent = "Pause";
  moveTo(following());
  timer = setInterval(() => {
    moveTo(position + 1);
    if (position === last()) pause();
  }, MILLISECONDS_A_TOKEN);
};
part("player").onkeydown = (event) => {
  /** @type {Record<string, number>} */
  const targets = { ArrowLeft: position - 1, ArrowDown: position - 1, ArrowRight: position + 1, ArrowUp: position + 1, Home: 0, End: last() };
  if (!(event.key in targets) || event.altKey || event.metaKey) return;
  event.preventDefault();
  stepTo(targets[event.key]);
};
historicalBox.addEventListener("change", () => shown && showHistorical(shown.steps));

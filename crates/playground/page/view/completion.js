// The row of what may be typed at the cursor. The focus stays in the text field while one is chosen.

import { clipped, html, part, reveal } from "./dom.js";
import { field } from "./expression.js";

/** @import {Choices, Part} from "../protocol.js" */

const PARTS_SHOWN = 200;
const [list, kindsLabel, hint] = [part("choices", "ul"), part("kinds"), part("choices-hint")];

/** @type {Part[]} */
let parts = [];
/** An index into those, or -1. */
let picked = -1;

/** @param {Choices | undefined} choices */
export function showChoices(choices) {
  const fresh = choices?.parts.slice(0, PARTS_SHOWN) ?? [];
  if (picked >= 0 && JSON.stringify(fresh) === JSON.stringify(parts)) return;
  parts = fresh;
  const kinds = choices?.kinds ?? [];
  kindsLabel.textContent = parts.length + kinds.length ? `Next may come ${kinds.join(", ")}${kinds.length && parts.length ? " or" : ""}` : "";
  hint.hidden = parts.length === 0;
  list.replaceChildren(...parts.map((choice, index) => {
    const option = html("li", { id: `choice-${index}`, role: "option" }, clipped(choice.text, 40));
    option.onmousedown = (event) => event.preventDefault();
    option.onclick = () => insert(choice);
    return option;
  }));
  list.scrollLeft = 0;
  pick(-1);
}

/** The choices on show were for another text, and must not be inserted into this one. */
export function retireChoices() {
  parts = [];
  pick(-1);
}

/** @param {number} index */
function pick(index) {
  picked = index;
  [...list.children].forEach((option, at) => option.setAttribute("aria-selected", String(at === index)));
  if (index < 0) return field.removeAttribute("aria-activedescendant");
  field.setAttribute("aria-activedescendant", list.children[index].id);
  reveal(list, list.children[index]);
}

/** A word gets spaces around it, and a sign gets one after it if it has one before. @param {Part} choice */
function insert(choice) {
  if (!parts.includes(choice)) return;
  const { text, typed: [start, end] } = choice;
  const before = field.value.slice(0, start);
  const lead = /^\p{L}/u.test(text) && /[^\s([{]$/.test(before) ? " " : "";
  const trail = /\p{L}$/u.test(text) || (/\s$/.test(before) && !/[([{]$/.test(text)) ? " " : "";
  field.focus();
  field.setSelectionRange(start, end);
  // No newer way to insert text can be undone.
  document.execCommand("insertText", false, lead + text + trail);
}

field.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  const isPicking = picked >= 0;
  const hasOneLine = field.scrollHeight < 2 * Number.parseFloat(getComputedStyle(field).lineHeight);
  // In a text of several lines the arrow moves the cursor, until that is at the end.
  const isArrowFree = hasOneLine || field.selectionEnd === field.value.length;
  const goesOn = isPicking ? /^Arrow(Down|Right)$/.test(event.key) : event.key === "ArrowDown" && isArrowFree;
  if (parts.length && (goesOn || (event.ctrlKey && event.key === " "))) pick((picked + 1) % parts.length);
  else if (isPicking && /^Arrow(Up|Left)$/.test(event.key)) pick(picked - 1);
  else if (isPicking && event.key === "Escape") pick(-1);
  else if (isPicking && event.key === "Enter") insert(parts[picked]);
  else if (event.key !== "Enter" || event.shiftKey) return;
  event.preventDefault();
});
field.addEventListener("blur", () => pick(-1));

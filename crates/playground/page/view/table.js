// The operator table: its levels at a glance, or its text to edit.

import { clipped, html, part, placeholder, reveal, told } from "./dom.js";

/** @import {Answer, Remark, Side, TableView} from "../protocol.js" */

const [PATTERNS_SHOWN, LINES_NUMBERED] = [12, 5000];

export const field = part("table", "textarea");
export const resetButton = part("restore", "button");
const [levels, editor, gutter, remarks] = ["levels", "table-editor", "gutter", "table-remarks"].map((id) => part(id));
const editButton = part("edit", "button");

/** @param {boolean} isEditing */
export function setEditing(isEditing) {
  [levels.hidden, editor.hidden] = [isEditing, !isEditing];
  editButton.textContent = isEditing ? "Done" : "Edit";
  editButton.setAttribute("aria-expanded", String(isEditing));
}

/** @param {string} pattern */
const withHoles = (pattern) => pattern.split(/((?<=^| )_(?= |$))/).map((piece, at) => (at % 2 ? html("i", {}, piece) : piece));

/** @param {Side} side @param {Set<string>} used */
function drawSide({ associativity, patterns }, used) {
  const shown = patterns.filter((pattern, index) => index < PATTERNS_SHOWN || used.has(pattern));
  const chips = shown.map((pattern) => html(used.has(pattern) ? "mark" : "code", {}, ...withHoles(clipped(pattern, 48))));
  const more = patterns.length - shown.length;
  return html("div", {}, html("span", { class: "side" }, associativity), html("span", { class: "patterns" }, ...chips, more > 0 && `+${more} more`));
}

/** @param {TableView} view @param {string[]} patterns Those that the expression uses. */
export function showLevels(view, patterns) {
  const used = new Set(patterns);
  const rows = view.levels.map((sides) => html("li", {}, ...sides.map((side) => drawSide(side, used))));
  levels.replaceChildren(
    html("p", { class: "end" }, "Binds loosest", html("span", {}, html("code", {}, "_"), " stands for an operand")),
    html("ol", {}, ...rows),
    html("p", { class: "end" }, "Binds tightest", html("span", {}, "left, right: who wins a tie")),
  );
  const first = levels.querySelector("mark");
  if (first) reveal(levels, first);
}

/** @param {number | null | undefined} faulty The line to mark. */
function numberLines(faulty) {
  const numbers = field.value.split("\n", LINES_NUMBERED).map((_, index) => `${index + 1}\n`);
  const at = faulty && faulty <= numbers.length ? faulty - 1 : numbers.length;
  gutter.replaceChildren(numbers.slice(0, at).join(""), html("mark", {}, numbers[at]), numbers.slice(at + 1).join(""));
  gutter.scrollTop = field.scrollTop;
}

/** @param {number} line From 1. */
function goTo(line) {
  const lines = field.value.split("\n", line);
  const end = lines.join("\n").length;
  field.setSelectionRange(end - lines[lines.length - 1].length, end);
  field.scrollTop = (line - 2) * Number.parseFloat(getComputedStyle(field).lineHeight);
}

/** @param {Remark} remark @param {string} tone */
function drawRemark({ line, message }, tone) {
  const paragraph = html("p", { class: tone }, ...told(message), " ");
  if (line === null) return paragraph;
  const button = paragraph.appendChild(html("button", { type: "button", class: "link" }, `Go to line ${line}`));
  button.onclick = () => {
    setEditing(true);
    field.focus();
    goTo(line);
  };
  return paragraph;
}

/** Shows what is wrong with the table, if anything is. @param {Answer<TableView>} answer */
export function showRemarks({ value, refusal }) {
  const isBad = !value || value.error !== null;
  field.setAttribute("aria-invalid", String(isBad));
  if (isBad) {
    levels.replaceChildren(placeholder("The table cannot be used as it is."));
    setEditing(true);
  }
  if (!value) remarks.replaceChildren(html("p", { class: "problem" }, refusal));
  else if (value.error) remarks.replaceChildren(drawRemark(value.error, "problem"));
  else remarks.replaceChildren(...value.warnings.map((warning) => drawRemark(warning, "warning")));
  numberLines(value?.error?.line);
  if (value?.error?.line && document.activeElement !== field) goTo(value.error.line);
}

editButton.onclick = () => {
  setEditing(Boolean(editor.hidden));
  if (editor.hidden) return;
  // A visitor came to change the operators of the expression, and a language has much before them.
  const pattern = levels.querySelector("mark")?.textContent;
  field.focus();
  goTo(field.value.slice(0, Math.max(0, field.value.indexOf(`"${pattern}"`))).split("\n").length);
  field.selectionEnd = field.selectionStart;
};
field.addEventListener("scroll", () => (gutter.scrollTop = field.scrollTop));

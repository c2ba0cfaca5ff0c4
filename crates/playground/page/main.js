// Starts the page, and keeps the fields, the address and the views in step.

import { DEFAULT_DIALECT, addressOf, linkAt } from "./address.js";
import { Engine } from "./engine.js";
import { EXAMPLES } from "./examples.js";
import { Refresher, exampleOf } from "./refresh.js";
import { retireChoices } from "./view/completion.js";
import { html, part } from "./view/dom.js";
import { clearMarks, field as expressionField } from "./view/expression.js";
import { onChoice, titleOf } from "./view/languages.js";
import { historicalBox } from "./view/panels.js";
import { onMove } from "./view/steps.js";
import { field as tableField, resetButton, setEditing } from "./view/table.js";

/** @import {Link} from "./address.js" */

/** Browsers limit how often the address may change. */
const ADDRESS_MILLISECONDS = 350;
const [menu, share] = [part("dialect", "select"), part("share", "button")];

/** @param {Engine} engine @param {import("./protocol.js").Catalogue} catalogue */
function start(engine, catalogue) {
  const sources = new Map(catalogue.dialects.map(({ name, source }) => [name, source]));
  const examples = EXAMPLES.map(({ title, link }) => html("a", { href: addressOf(link) }, title));
  const refresher = new Refresher(engine, () => ({ link: link(), table: tableField.value, cursor: expressionField.selectionEnd }));
  /** @type {number | undefined} */
  let token;
  /** @type {number | undefined} */
  let addressTimer;

  /** @returns {Link} */
  function link() {
    const table = tableField.value === sources.get(menu.value) ? undefined : tableField.value;
    return { expression: expressionField.value, dialect: menu.value, table, token, historical: historicalBox.checked };
  }

  function writeAddress() {
    clearTimeout(addressTimer);
    history.replaceState(null, "", addressOf(link()));
  }

  function writeAddressSoon() {
    clearTimeout(addressTimer);
    addressTimer = setTimeout(writeAddress, ADDRESS_MILLISECONDS);
    share.textContent = "Copy link";
  }

  /** @param {string} [linkRefusal] */
  function refresh(linkRefusal) {
    const [now, example] = [link(), exampleOf(link())];
    resetButton.hidden = now.table === undefined;
    for (const option of menu.options) option.text = titleOf(option.value) + (option.selected && !resetButton.hidden ? ", edited" : "");
    examples.forEach((anchor, at) => anchor.setAttribute("aria-current", String(EXAMPLES[at] === example)));
    clearMarks();
    retireChoices();
    refresher.everything(linkRefusal);
  }

  function edited() {
    token = undefined;
    refresh();
    writeAddressSoon();
  }

  /** @param {string} dialect */
  function choose(dialect) {
    // An edited table is work, which the browser's Back button should bring back.
    if (!resetButton.hidden) history.pushState(null, "", location.href);
    menu.value = dialect;
    tableField.value = sources.get(dialect) ?? "";
    edited();
  }

  function openAddress() {
    clearTimeout(addressTimer);
    const found = location.hash.length > 1 ? linkAt(location.hash, catalogue) : EXAMPLES[0].link;
    /** @type {Link} */
    const opened = "refusal" in found ? { expression: "", dialect: DEFAULT_DIALECT } : found;
    expressionField.value = opened.expression;
    expressionField.selectionStart = expressionField.value.length;
    menu.value = opened.dialect;
    tableField.value = opened.table ?? sources.get(opened.dialect) ?? "";
    historicalBox.checked = opened.historical ?? false;
    token = opened.token;
    share.textContent = "Copy link";
    setEditing(false);
    refresh("refusal" in found ? found.refusal : undefined);
  }

  menu.append(...[...sources.keys()].map((name) => html("option", { value: name })));
  part("examples").append("Try", ...examples);
  expressionField.oninput = tableField.oninput = edited;
  menu.onchange = () => choose(menu.value);
  resetButton.onclick = () => {
    choose(menu.value);
    part("edit").focus();
  };
  onChoice(choose);
  onMove((reached) => {
    token = reached;
    writeAddressSoon();
  });
  historicalBox.addEventListener("change", writeAddressSoon);
  document.addEventListener("selectionchange", () => document.activeElement === expressionField && refresher.choices());
  share.onclick = async () => {
    writeAddress();
    const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
    share.textContent = isCopied ? "Copied" : "Copy the address";
  };
  addEventListener("hashchange", openAddress);
  openAddress();
}

try {
  const engine = await Engine.load();
  const { value, refusal } = await engine.ask("catalogue");
  if (!value) throw new Error(refusal);
  part("startup").remove();
  document.querySelector("main")?.removeAttribute("hidden");
  start(engine, value);
} catch (error) {
  part("startup").textContent = `The playground could not start. ${error}`;
}

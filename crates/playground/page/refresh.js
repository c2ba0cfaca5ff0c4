// Asks the engine about the state of the page, and hands each answer to its view.

import { EXAMPLES } from "./examples.js";
import { showChoices } from "./view/completion.js";
import * as expressionView from "./view/expression.js";
import { showLanguages, showNoLanguages } from "./view/languages.js";
import { showNoSteps, showSteps } from "./view/steps.js";
import { showLevels, showRemarks } from "./view/table.js";
import { showNoTree, showTree } from "./view/tree.js";

/** @import {Link} from "./address.js" */
/** @import {Engine} from "./engine.js" */
/** @import {Answer, Answers, Subject} from "./protocol.js" */

/** Thrown when an answer comes for a state that has since changed. */
const OVERTAKEN = Symbol("overtaken");

/** @param {Link} link */
export const exampleOf = ({ expression, dialect, table }) =>
  EXAMPLES.find(({ link }) => link.expression === expression && link.dialect === dialect && table === undefined);

/** @param {string} sentence What stands in place of the tree. */
function showNothing(sentence) {
  showNoTree(sentence);
  showNoSteps("");
}

export class Refresher {
  #engine;
  #state;
  /** What is out of date. */
  #stale = { all: false, choices: false };
  #isRunning = false;
  #canComplete = false;
  /** @type {string | undefined} */
  #linkRefusal;

  /** @param {Engine} engine @param {() => {link: Link, table: string, cursor: number}} state */
  constructor(engine, state) {
    this.#engine = engine;
    this.#state = state;
  }

  /** @param {string} [linkRefusal] Why the address was not opened. */
  everything(linkRefusal) {
    this.#linkRefusal = linkRefusal;
    this.#stale.all = true;
    this.#run();
  }

  choices() {
    this.#stale.choices = true;
    this.#run();
  }

  /** However fast the changes come, one request is under way and none waits. */
  async #run() {
    if (this.#isRunning) return;
    this.#isRunning = true;
    document.querySelector("main")?.setAttribute("aria-busy", "true");
    while (this.#stale.all || this.#stale.choices) {
      const { all } = this.#stale;
      this.#stale = { all: false, choices: all };
      await (all ? this.#showAll() : this.#showChoices()).catch((error) => error === OVERTAKEN || reportError(error));
    }
    this.#isRunning = false;
    document.querySelector("main")?.setAttribute("aria-busy", "false");
  }

  /**
   * @template {keyof Answers} Question
   * @param {Question} question
   * @param {Subject} subject
   * @returns {Promise<Answer<Answers[Question]>>}
   */
  async #ask(question, subject) {
    const answer = await this.#engine.ask(question, subject);
    if (this.#stale.all) throw OVERTAKEN;
    return answer;
  }

  async #showAll() {
    const { link, table } = this.#state();
    const { expression } = link;
    const isBlank = expression.trim() === "";
    const compiled = await this.#ask("table", { table });
    showRemarks(compiled);
    this.#canComplete = compiled.value?.error === null;
    if (!compiled.value || compiled.value.error) {
      expressionView.showRefusal(compiled.refusal ?? "The operator table has an error. Its line and cause stand under the table.");
      showNothing("The tree returns when the table is mended.");
    } else if (isBlank) {
      if (this.#linkRefusal) expressionView.showRefusal(this.#linkRefusal);
      else expressionView.showHint("Type an expression, or try an example.");
      showLevels(compiled.value, []);
      showNothing("The tree grows here as you type.");
    } else {
      await this.#showParse(link, table, compiled.value);
    }
    if (isBlank) return showNoLanguages("Languages do not all group alike. Try a & b == c.");
    const { value, refusal } = await this.#ask("compare", { expression });
    if (value) showLanguages(expression, value, link.table === undefined ? link.dialect : "");
    else showNoLanguages(refusal);
  }

  /** @param {Link} link @param {string} table @param {Answers["table"]} view */
  async #showParse(link, table, view) {
    const { expression } = link;
    const parsed = await this.#ask("parse", { expression, table });
    showLevels(view, parsed.value?.patterns ?? []);
    if (!parsed.value) {
      this.#canComplete = false;
      expressionView.showRefusal(parsed.refusal);
      return showNothing("There is no tree for this expression.");
    }
    expressionView.showVerdict(parsed.value, exampleOf(link)?.lesson ?? (view.description && `Dialect: ${view.description}.`));
    showTree(parsed.value.nodes);
    const { value, refusal } = await this.#ask("explain", { expression, table });
    if (value) showSteps(expression, value, parsed.value.nodes.length, link.token);
    else showNoSteps(refusal);
  }

  async #showChoices() {
    const { link, table, cursor } = this.#state();
    showChoices(this.#canComplete ? (await this.#ask("complete", { expression: link.expression, table, cursor })).value : undefined);
  }
}

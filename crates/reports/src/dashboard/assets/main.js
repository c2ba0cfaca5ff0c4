// The controls, and what ties the cards together.

/** How many of the latest commits can be chosen, when there are more than that. */
const SPANS = [30, 200];

/**
 * @template T
 * @param {string} name
 * @param {[label: string, value: T][]} options
 * @param {T} chosen
 * @param {(value: T) => void} choose
 */
function choice(name, options, chosen, choose) {
  const labels = options.map(([label, value]) => {
    const input = html("input", { type: "radio", name, ...(value === chosen && { checked: "" }) });
    input.addEventListener("change", () => choose(value));
    return html("label", {}, input, label);
  });
  return html("div", { class: "choice", role: "radiogroup", "aria-label": name }, ...labels);
}

function start() {
  /** @type {View} */
  const view = { measure: MEASURES[0], first: 0 };
  const cards = workloads.map((workload) => new Card(workload, view, select));

  /** @type {[string, number][]} */
  const spans = SPANS.filter((span) => span <= last).map((span) => [`Last ${span}`, commits.length - span]);
  const spanChoice = choice("Commits", [...spans, ["All", 0]], 0, (first) => redraw({ first }));
  /** @type {[string, Measure][]} */
  const measures = MEASURES.map((measure) => [measure.name, measure]);
  const measureChoice = choice("Measure", measures, view.measure, (measure) => redraw({ measure }));

  /** @param {Partial<View>} changes */
  function redraw(changes) {
    Object.assign(view, changes);
    const causes = view.measure.isTime ? "toolchain, processor or workload" : "toolchain or workload";
    const marks = `A red mark is a regression; a dashed line is a change of ${causes}.`;
    document.getElementById("explanation")?.replaceChildren(`${view.measure.explanation} ${marks}`);
    for (const card of cards) card.draw();
  }

  /**
   * @param {Card | null} active
   * @param {number} index
   */
  function select(active, index) {
    if (index < view.first) [...spanChoice.querySelectorAll("input")].at(-1)?.click();
    for (const card of cards) card.show(index, active !== null, card === active);
  }

  document.getElementById("controls")?.append(measureChoice, spans.length ? spanChoice : "");
  document.getElementById("charts")?.append(...cards.map((card) => card.element));
  redraw({});

  for (const button of document.querySelectorAll("button[data-commit]")) {
    button.addEventListener("click", () => {
      const index = Number(button.getAttribute("data-commit"));
      const card = cards.find((card) => complaintsAt(card.workload, index).length) ?? cards[0];
      card.element.scrollIntoView({ block: "center" });
      card.frame.focus({ preventScroll: true });
      select(card, index);
    });
  }
}

if (commits.length) start();

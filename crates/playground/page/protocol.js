// What the Rust side answers. The types of the same names in src/ say what each field means.

/** @typedef {[number, number]} Range A start and an end, as indices of a string. */
/** @typedef {{title: string, help: string[]}} Message */

/** @typedef {{dialects: {name: string, source: string}[], longestExpression: number, longestTable: number}} Catalogue */

/** @typedef {{line: number | null, message: Message}} Remark */
/** @typedef {{associativity: string, patterns: string[]}} Side */
/** @typedef {{description: string, levels: Side[][], error: Remark | null, warnings: Remark[]}} TableView */

/** @typedef {{kind: string, label: string, columns: number, range: Range, arity: number}} NodeView */
/** @typedef {{message: Message, range: Range, related: Range | null}} Problem */
/** @typedef {{nodes: NodeView[], parens: string, problems: Problem[], patterns: string[]}} Parsed */

/** @typedef {{text: string, typed: Range}} Part */
/** @typedef {{parts: Part[], kinds: string[]}} Choices */

/** @typedef {{languages: string[], parens: string, groups: Range[]}} Reading */
/** @typedef {{readings: Reading[], refusals: {language: string, message: Message}[]}} Comparison */

/** @typedef {{holder: string, challenger: string, wins: boolean}} Contest */
/** @typedef {{label: string, read: Range, isNew: boolean}} Waiting */
/**
 * @typedef {object} Frame
 * @property {string[]} actions
 * @property {Contest[]} contests
 * @property {Waiting[]} stack
 * @property {number} hidden
 * @property {Waiting[]} returned
 * @property {number} outputLength
 * @property {number | null} depth
 */
/** @typedef {{text: string, tokens: Range[], replacements: [string, string][], omitsAPair: boolean}} ExpansionView */
/**
 * @typedef {object} Story
 * @property {string} name
 * @property {string} title
 * @property {string} method
 * @property {Frame[]} frames
 * @property {string[]} endings
 * @property {string[]} output
 * @property {ExpansionView | null} expansion
 */
/** @typedef {{text: string, readsAs: string | null, meant: string | null}} Historical */
/** @typedef {{tokens: Range[], algorithms: Story[], historical: Historical | null}} Steps */

/** @typedef {{catalogue: Catalogue, table: TableView, parse: Parsed, complete: Choices, explain: Steps, compare: Comparison}} Answers */
/** @typedef {{expression?: string, table?: string, cursor?: number}} Subject */
/**
 * @template Value
 * @typedef {{value: Value, refusal?: undefined} | {value?: undefined, refusal: string}} Answer
 */

export {};

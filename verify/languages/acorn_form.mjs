// Writes a tree of acorn in the parens form.

/** @typedef {{ type: string, start: number, end: number, [field: string]: any }} Node */
/** @typedef {{ start: number, end: number }} Token */

const NO_FORM = "<no form>";

/** @param {Node} root @param {string} source @param {Token[]} tokens @returns {string} */
export function parensForm(root, source, tokens) {
  /** @param {Token} span */
  const text = ({ start, end }) => source.slice(start, end);
  /** @param {number} start @param {number} end */
  const between = (start, end) => tokens.filter((t) => start <= t.start && t.end <= end);
  /** @param {Node[]} nodes */
  const list = (nodes) => nodes.map(form).join(", ");
  /** @param {Node[]} nodes */
  const sequence = (nodes) => nodes.map(form).reduce((left, right) => `(${left} , ${right})`);
  /** @param {Node} node */
  const signature = (node) => `(${list(node.params)}) ${form(node.body)}`;

  /** A group that ends an optional chain shows, unless `?.` follows and so nothing changes.
   * @param {Node} node @param {Node} parent */
  const subject = (node, parent) =>
    node.type === "ChainExpression" && !parent.optional ? `(${form(node)})` : form(node);

  /** @param {Node} node */
  function property({ key, value, kind, computed, shorthand, method }) {
    const name = computed ? `[${form(key)}]` : form(key);
    if (shorthand) return value.right ? `${name} = ${form(value.right)}` : name;
    if (kind !== "init") return `${kind} ${name}${signature(value)}`;
    if (!method) return `${name}: ${form(value)}`;
    return `${value.async ? "async" : ""} ${value.generator ? "*" : ""}${name}${signature(value)}`;
  }

  /** @param {Node} node */
  function arrowHead({ start, params, body, async }) {
    const head = between(start, body.start).map(text);
    const comma = head[head.lastIndexOf("=>") - 2] === "," ? "," : "";
    if (async) return head[1] === "(" ? `async (${list(params)}${comma})` : `async ${head[1]}`;
    if (comma) return `(${sequence(params)},)`;
    return params.length ? sequence(params) : "()";
  }

  /** @param {Node | null} node @returns {string} */
  function form(node) {
    if (!node) return "";
    const optional = node.optional ? "?." : "";
    switch (node.type) {
      case "Identifier":
      case "PrivateIdentifier":
      case "ThisExpression":
      case "Super":
      case "TemplateLiteral":
      case "Literal":
        return text(node);
      case "MetaProperty":
        return node.meta.name === "new" ? "new.target" : "(import . meta)";
      case "ArrayExpression":
      case "ArrayPattern":
        return `[${node.elements.map(form).join(", ")}${node.elements.at(-1) === null ? "," : ""}]`;
      case "ObjectExpression":
      case "ObjectPattern":
        return `{${list(node.properties)}}`;
      case "Property":
        return property(node);
      case "SpreadElement":
      case "RestElement":
        return `(... ${form(node.argument)})`;
      case "UnaryExpression":
      case "UpdateExpression":
        return node.prefix
          ? `(${node.operator} ${form(node.argument)})`
          : `(${form(node.argument)} ${node.operator})`;
      case "AwaitExpression":
        return `(await ${form(node.argument)})`;
      case "YieldExpression":
        return `(yield${node.delegate ? "*" : ""} ${form(node.argument)})`;
      case "BinaryExpression":
      case "LogicalExpression":
      case "AssignmentExpression":
      case "AssignmentPattern":
        return `(${form(node.left)} ${node.operator ?? "="} ${form(node.right)})`;
      case "ConditionalExpression":
        return `(${form(node.test)} ? ${form(node.consequent)} : ${form(node.alternate)})`;
      case "SequenceExpression":
        return sequence(node.expressions);
      case "ArrowFunctionExpression":
        return `(${arrowHead(node)} => ${form(node.body)})`;
      case "FunctionExpression": {
        const keyword = `${node.async ? "async " : ""}function${node.generator ? "*" : ""}`;
        return `${keyword} ${form(node.id)}${signature(node)}`;
      }
      case "ClassExpression": {
        const heritage = node.superClass ? `extends ${form(node.superClass)}` : "";
        return `class ${form(node.id)} ${heritage} ${form(node.body)}`;
      }
      case "BlockStatement":
      case "ClassBody": {
        const inside = between(node.start + 1, node.end - 1);
        return `{${inside.length ? source.slice(inside[0].start, inside.at(-1)?.end) : ""}}`;
      }
      case "ChainExpression":
        return form(node.expression);
      case "MemberExpression":
        return node.computed
          ? `(${subject(node.object, node)}${optional}[${form(node.property)}])`
          : `(${subject(node.object, node)} ${optional || "."} ${form(node.property)})`;
      case "CallExpression":
        return `(${subject(node.callee, node)}${optional}(${list(node.arguments)}))`;
      case "TaggedTemplateExpression":
        return `(${subject(node.tag, node)} ${form(node.quasi)})`;
      case "ImportExpression":
        return `(import(${list(node.options ? [node.source, node.options] : [node.source])}))`;
      case "NewExpression":
        // The tree does not tell `new a()` from `new a`.
        return between(node.callee.end, node.end).map(text).includes("(")
          ? `new ${form(node.callee)}(${list(node.arguments)})`
          : `(new ${form(node.callee)})`;
      default:
        return NO_FORM;
    }
  }
  return form(root);
}

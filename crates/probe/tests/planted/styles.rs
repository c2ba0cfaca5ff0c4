//! Trees as libraries print them.

use crate::parser::Node;

/// `width` stands in for positions: it changes with every space and group.
pub fn print(style: &str, node: &Node, width: usize, depth: usize) -> String {
    let Node { label, operands } = node;
    let inner: Vec<_> = operands.iter().map(|one| print(style, one, width, depth + 2)).collect();
    let (list, indent) = (inner.join(", "), " ".repeat(depth));
    match (style, label.as_str(), &inner[..]) {
        ("debug", _, []) => format!("Ident {{ value: {label:?}, span: Span(1..{width}) }}"),
        ("debug", "group", _) => format!("Nested({list})"),
        ("debug", "*", _) => format!("Mul {{ of: [{list}], uses_odbc_syntax: No, error: None }}"),
        ("debug", ..) => format!("Apply {{ op: {label:?}, of: [{list}] }}"),
        ("flags", "group", [one]) => {
            format!(r#"{},"extra":{{"at":{width}}}}}"#, &one[..one.len() - 1])
        }
        ("flags", ..) => format!(r#"{{"type":"Node","label":"{label}","of":[{list}]}}"#),
        ("levels", "group", _) => format!("(sum (term (atom ( {list} ))))"),
        ("levels", _, []) => format!("(atom {label})"),
        ("levels", _, [one]) => format!("(term {label} {one})"),
        ("levels", ..) => format!("(sum {})", inner.join(&format!(" {label} "))),
        ("drawn", "group", _) => format!("{indent}sum\n{indent} term\n{list}"),
        ("drawn", _, []) => format!("{indent}{label}"),
        ("drawn", _, [one]) => format!("{indent}term\n{indent}  {label}\n{one}"),
        ("drawn", ..) => format!("{indent}sum\n{}", inner.join(&format!("\n{indent}  {label}\n"))),
        ("calls", _, []) => label.clone(),
        ("calls", ..) => format!("{label}({list})"),
        _ => panic!("no style {style}"),
    }
}

//! An error as an object.

use yardstick_syntax::{Error, Expected};

use super::objects::write_span;
use crate::quoting::write_string;

pub fn write_error(out: &mut String, error: &Error) {
    out.extend([r#"{"error":""#, error.kind().name(), r#"","offset":"#]);
    out.extend([itoa::Buffer::new().format(error.span().start()), r#","span":"#]);
    write_span(out, error.span());
    if let Some(related) = error.related() {
        out.push_str(r#","related":"#);
        write_span(out, related);
    }
    if let Some(awaited) = error.awaited() {
        out.push_str(r#","awaited":"#);
        write_string(out, awaited);
    }
    out.push_str(r#","expected":["#);
    for (index, expected) in error.expected().iter().enumerate() {
        out.push_str(if index > 0 { "," } else { "" });
        write_string(out, expected_name(expected));
    }
    out.push_str(r#"],"message":"#);
    write_string(out, &error.message());
    out.push('}');
}

fn expected_name(expected: &Expected) -> &str {
    match expected {
        Expected::AnyOperand => "operand",
        Expected::AnyOperator => "operator",
        Expected::Name => "name",
        Expected::Number => "number",
        Expected::Literal => "literal",
        Expected::End => "end of input",
        part => part.text().unwrap_or_default(),
    }
}

//! What only a program that embeds the printers can do. The command's tests hold each format's text.

use yardstick::{Error, ErrorKind, Parser, dialects};
use yardstick_print::{Diagnostics, Format, Line, Printer, Sink};

fn printed(printer: &mut Printer, dialect: &str, text: &str) -> String {
    let (table, mut out) = (dialects::table(dialect).unwrap(), String::new());
    printer.write(Parser::new(&table).parse(text).unwrap(), &mut out);
    out
}

#[test]
fn a_printer_takes_trees_of_another_table() {
    let [math, python] = ["math", "python"].map(|name| dialects::table(name).unwrap());
    for &format in Format::ALL {
        let [moved, own] = [&math, &python]
            .map(|table| printed(&mut Printer::new(format, table), "python", "a not in b < c[1]"));
        assert_eq!(moved, own);
    }
}

#[test]
fn a_sink_may_be_emptied_at_any_node() {
    #[derive(Default)]
    struct Pieces(Vec<String>);
    impl Sink for Pieces {
        fn room(&mut self) -> &mut String {
            self.0.push(String::new());
            self.0.last_mut().unwrap()
        }
    }
    let (table, text) = (dialects::table("math").unwrap(), "f(a, -b) + ".repeat(100) + "1");
    for format in [Format::Sexp, Format::Json, Format::Rpn, Format::Tree, Format::Dot] {
        let (mut printer, mut pieces) = (Printer::new(format, &table), Pieces::default());
        printer.write(Parser::new(&table).parse(&text).unwrap(), &mut pieces);
        assert_eq!(pieces.0.concat(), printed(&mut printer, "math", &text));
        assert!(
            pieces
                .0
                .iter()
                .all(|piece| piece.len() < if format == Format::Json { 8 << 10 } else { 200 }),
            "{format:?}"
        );
    }
}

#[test]
fn a_span_that_does_not_fit_the_line_is_drawn_within_it() {
    for (span, marks) in [(1..2, "^"), (7..9, "   ^")] {
        let (error, mut out) = (Error::new(ErrorKind::TooDeep, span), String::new());
        Diagnostics::new().write(&error, Line::new("é+1").at("a\nb", 2), &mut out);
        assert!(
            out.starts_with("error[too-deep]: the nesting is deeper than the limit\n --> a\\nb:2:")
        );
        assert!(out.ends_with(&format!("2 | é+1\n  | {marks}\n")), "{out}");
    }
}

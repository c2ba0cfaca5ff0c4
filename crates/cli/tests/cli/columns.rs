//! `--column`, with files as spreadsheets save them.

use crate::program::{Dialogue, Outcome, as_people_save, feed};

fn eval(column: &str, file: impl AsRef<[u8]>) -> Outcome {
    let options: Vec<_> = column.split(' ').collect();
    feed(&[&["eval", "--file", "-", "--column"], &options[..]].concat(), file)
}

#[test]
fn a_heading_is_found_however_the_file_is_saved() {
    let plain = "id,formula,note\n1,1 + 2,a\n2,\"max(1,\n 5)\",\"say \"\"b\"\"\"\n";
    for (way, bytes) in as_people_save(plain) {
        assert_eq!(eval("formula", bytes).answer(), "3\n5", "{way}");
    }
    for file in [
        "id;formula\n1,5;1+2\n2;max(1,5)\n",
        "id\tformula\n1\t1+2\n2\tmax(1,5)\n",
        "id|formula\n1|1+2\n2|max(1,5)\n",
        "sep=:\nid:formula\n1:1+2\n2:max(1,5)\n",
        "\"id\", \"Formula \"\n1, \"1+2\" \n2, \"max(1,5)\"\n",
        "Sums, 2024;;\n;;\n\nid;formula;\n1;=1+2;\n;;\n2\n3;max(1,5);;;\n",
        "formula\n1+2\nmax(1,5)\n",
        "formula\n1+2\n\"max(1,5)\"\n",
        "id,formula\n1,1+2\nid,formula\n2,5\n",
    ] {
        assert_eq!(eval("formula", file).answer(), "3\n5", "{file:?}");
    }
}

#[test]
fn a_number_takes_every_row_unless_one_is_a_header() {
    for (column, file) in [
        ("2", "a,1+2\nb,\"max(1,5)\"\n"),
        ("1", "min(3,4);1,5\nmax(1,5);2\n"),
        ("2", "Title\na;b, c\t1+2\nb\tmax(1,5)\n"),
        ("2 --header", "Title,\nid,formula\na,1+2\nb,5\n"),
        ("2 --delimiter ;", "a, b;1+2\nb;5\n"),
    ] {
        assert_eq!(eval(column, file).answer(), "3\n5", "{file:?}");
    }
}

#[test]
fn an_error_names_the_row_that_a_spreadsheet_shows() {
    let outcome = eval("f", "sep=;\nid;f\n\"a\nb\";1\n\n2;=1 +\n3;\"1 +\n* 2\"\n");
    assert_eq!(outcome.stdout, "1\nerror: expected-operand at 4\nerror: expected-operand at 4\n");
    outcome.assert_fails(1, &["<stdin>, row 4\n", "row 5, line 2 of the cell\n2 | * 2\n  | ^\n"]);
}

#[test]
fn quotes_that_do_not_end_the_cell_belong_to_the_expression() {
    let call = ["parse", "--dialect", "python", "--file", "-", "--column", "2"];
    let outcome = feed(&call, "1\t\"a\" + b\n2\t\"\"\"a\"\" + b\"\n3\t# none\n");
    assert_eq!(outcome.answer(), "(\"a\" + b)\n(\"a\" + b)");
}

#[test]
fn what_cannot_be_read_gets_its_cause() {
    for (column, file, cause) in [
        ("formla", "id;formula\n1;2\n", "did you mean `formula`?"),
        ("f", &"a,b\n".repeat(200), "`a`, `b`"),
        ("f", "f,g,f\n", "columns 1 and 3"),
        ("3", "1,2\n", "no column 3"),
        ("0", "", "count from 1"),
        ("2", "a, b;1\n", "--delimiter"),
        ("f", "f,g\n1,a\n\"2,b\n3,c\n", "row 3: a cell opens with a quote"),
        ("f", "f,g\n\"2,b\n3,\"c\"\n", "row 2: a cell goes on"),
        ("f", "PK\x03\x04", "workbook"),
    ] {
        eval(column, file).assert_fails(2, &[cause]);
    }
    assert_eq!(eval("f", "f,g\n1,a\n\"2,b\n3,\"c\"\n").stdout, "1\n");
    eval("f", "id,f\n1,1,5+2\n").assert_fails(0, &["warning", "row 2", "needs quotes"]);
}

#[test]
fn rows_are_answered_as_they_arrive_and_across_blocks() {
    let mut dialogue = Dialogue::start(&["eval", "--file", "-", "--column", "f"]);
    assert_eq!(dialogue.ask("id,f\n1,1+2\n2,\"3 +\n", 1), ["3"]);
    assert_eq!(dialogue.ask("4\"\n", 1), ["7"]);
    assert_eq!(dialogue.ask(&"3,\"1\n+\n1\"\n".repeat(20_000), 20_000), ["2"; 20_000]);
    assert_eq!(dialogue.end(), Some(0));
}

#[test]
fn compare_takes_a_column() {
    let outcome =
        feed(&["compare", "--json", "--file", "-", "--column", "f"], "id,f\n1,a+b\n2,(\n");
    let result: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!([&result["expressions"], &result["refused"]], [2, 1]);
}

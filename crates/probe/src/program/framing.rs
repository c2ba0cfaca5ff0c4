//! Cuts a run's output into replies.
//!
//! A reply may have any number of lines, or none, so counting lines cannot do it. Instead each
//! question stands between two *markers*: lone operands whose answers were learnt beforehand.
//! Three markers take turns, so that one that is lost, or imitated by an answer, is noticed.

use super::answer::BLANK;
use super::counters::Counters;
use super::noise::tokens;
use super::reader::complains;

pub(super) type Markers = [&'static str; 3];

/// The order in which markers are asked to learn their answers. No shift of it matches itself.
/// Here and in every run, the first line only absorbs a banner that lacks a line break.
const REHEARSAL: [usize; 11] = [2, 0, 1, 2, 0, 0, 2, 1, 1, 0, 2];
const LONGEST_REHEARSAL: usize = 4000;
/// The most lines that the answer to a lone operand may have.
const TALLEST_MARKER: usize = 256;

#[derive(Debug)]
pub(super) struct Framing {
    pub markers: Markers,
    /// The lines of each marker's answer.
    signatures: [Vec<String>; 3],
    prompt: String,
    counters: Counters,
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Replies {
    /// Whether the first marker was answered. If not, the run was refused or its output lost.
    pub began: bool,
    /// Whether the markers came in order, as far as they came.
    pub orderly: bool,
    /// The replies to the first questions, as many as are certain.
    pub texts: Vec<String>,
}

impl Framing {
    pub fn rehearsal(markers: Markers) -> Vec<&'static str> {
        REHEARSAL.iter().map(|&marker| markers[marker]).collect()
    }

    /// Learns from the output for [`Self::rehearsal`], if it holds an answer for each line.
    pub fn learn(markers: Markers, output: &str) -> Option<Self> {
        Self::learn_with(markers, output, Counters::default())
            .or_else(|| Self::learn_with(markers, output, Counters::learn(output, markers.len())))
    }

    fn learn_with(markers: Markers, output: &str, counters: Counters) -> Option<Self> {
        let lines: Vec<String> =
            output.lines().take(LONGEST_REHEARSAL).map(|line| counters.mask(line)).collect();
        let order = &REHEARSAL[1..];
        let follows_order = |lines: &[String], height: usize| {
            let block = |index: usize| &lines[index * height..][..height];
            (0..order.len())
                .all(|a| (0..a).all(|b| (block(a) == block(b)) == (order[a] == order[b])))
        };
        let (start, height) =
            (1..=TALLEST_MARKER.min(lines.len() / order.len())).find_map(|height| {
                let start = lines
                    .windows(height * order.len())
                    .rposition(|lines| follows_order(lines, height))?;
                Some((start, height))
            })?;
        let blocks = [0, 1, 2].map(|marker| &lines[start + marker * height..][..height]);

        // The prompt is printed once more, for the line that never comes.
        let after = lines[start + height * order.len()..].iter().take(height);
        let prompt =
            after.map(|line| shared_prompt(line, &blocks[0][0])).max_by_key(|prompt| prompt.len());
        let prompt = prompt.unwrap_or_default().to_owned();
        let tidy =
            |lines: &[String]| lines.iter().map(|line| without(&prompt, line).to_owned()).collect();
        Some(Self { markers, signatures: blocks.map(tidy), prompt, counters })
    }

    /// Whether the markers seem to be refused, by a message that quotes them.
    pub fn complains(&self) -> bool {
        tokens(&self.signatures[0].join(" ").to_lowercase()).any(complains)
    }

    /// The lines to send: the questions with markers around them.
    pub fn surround<'a>(&self, questions: &[&'a str]) -> Vec<&'a str> {
        let mut lines = vec![self.markers[2], self.markers[0]];
        for (index, question) in questions.iter().enumerate() {
            lines.extend([question, self.markers[(index + 1) % 3]]);
        }
        lines
    }

    /// The question on a line, counted from 1, of [`Self::surround`].
    pub fn question_on(line: usize) -> Option<usize> {
        (line % 2 == 1).then_some(line.checked_sub(3)? / 2)
    }

    pub fn split(&self, output: &str, questions: usize) -> Replies {
        let lines: Vec<String> = output
            .lines()
            .map(|line| without(&self.prompt, &self.counters.mask(line)).to_owned())
            .collect();
        let found = (0..lines.len()).filter_map(|row| Some((row, self.marker_at(&lines[row..])?)));
        let mut found = found.skip_while(|&(_, marker)| marker != 0);
        let Some((mut previous, _)) = found.next() else {
            return Replies::default();
        };
        let between = |from: usize, to: usize, marker: usize| {
            let signature = &self.signatures[marker];
            let unterminated = &lines[to][..lines[to].len() - signature[0].len()];
            let unterminated = unterminated.strip_suffix(&self.prompt).unwrap_or(unterminated);
            let rows = &lines[to.min(from + signature.len())..to];
            match (rows.join("\n") + "\n" + unterminated).trim() {
                "" if !rows.is_empty() => BLANK.to_owned(),
                text => text.to_owned(),
            }
        };

        let mut replies = Replies { began: true, orderly: true, texts: Vec::new() };
        if questions == 1 {
            // Whatever lies between the outermost markers is the reply, even if it looks like one.
            let last = found.filter(|&(_, marker)| marker == 1).last();
            replies.texts.extend(last.map(|(row, marker)| between(previous, row, marker)));
            return replies;
        }
        for (row, marker) in found {
            let answered = replies.texts.len();
            if answered == questions || marker != (answered + 1) % 3 {
                // Of two like markers either may be an answer, so the reply before them is in doubt.
                if marker == answered % 3 {
                    replies.texts.pop();
                }
                replies.orderly = false;
                break;
            }
            replies.texts.push(between(previous, row, marker));
            previous = row;
        }
        replies
    }

    fn marker_at(&self, lines: &[String]) -> Option<usize> {
        self.signatures.iter().position(|signature| {
            // A long signature is known even after a message that lacks a line break.
            let begins = lines[0] == signature[0]
                || (signature[0].len() > 4 && lines[0].ends_with(&signature[0]));
            begins && lines[1..].starts_with(&signature[1..])
        })
    }
}

/// The start of `last_line` that also starts `answer`, cut at the end of a word.
fn shared_prompt<'a>(last_line: &'a str, answer: &str) -> &'a str {
    let ends = last_line.match_indices(' ').map(|(at, _)| at + 1).chain([last_line.len()]);
    let mut prompts =
        ends.map(|end| &last_line[..end]).take_while(|prompt| answer.starts_with(prompt));
    prompts
        .by_ref()
        .filter(|prompt| !prompt.trim().is_empty() && prompt.len() < answer.len())
        .last()
        .unwrap_or("")
}

fn without<'a>(prompt: &str, line: &'a str) -> &'a str {
    if prompt.is_empty() { line } else { line.trim_start_matches(prompt) }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MARKERS: Markers = ["28657", "30011", "19531"];

    /// Splits the output of a program that prints `reply(line)` for each line.
    fn split(
        banner: &str,
        prompt: &str,
        reply: impl Fn(&str) -> String,
        questions: &[&str],
    ) -> Replies {
        let print = |lines: Vec<&str>| {
            let replies: String =
                lines.iter().map(|line| prompt.to_owned() + &reply(line)).collect();
            format!("{banner}{replies}{prompt}")
        };
        let framing = Framing::learn(MARKERS, &print(Framing::rehearsal(MARKERS))).unwrap();
        framing.split(&print(framing.surround(questions)), questions.len())
    }

    fn echo(line: &str) -> String {
        match line {
            "silent" => String::new(),
            "unterminated" => "oops".to_owned(),
            _ => line.replace('|', "\n") + "\n",
        }
    }

    #[test]
    fn replies_of_any_height_stay_matched() {
        for (banner, prompt) in [("", ""), ("calc 1.0\n\nready", "> "), ("hello\n", ">")] {
            let replies =
                split(banner, prompt, echo, &["1", "silent", "a|b", "unterminated", "", "2"]);
            assert_eq!(replies.texts, ["1", "", "a\nb", "oops", BLANK, "2"]);
        }
    }

    #[test]
    fn silence_is_empty_among_tall_answers() {
        let tall = |line: &str| {
            if line == "silent" { String::new() } else { format!("Number\n  {line}\nEnd\n") }
        };
        let texts = split("", "", tall, &["1", "silent", "1", "2"]).texts;
        assert_eq!((&texts[0], texts[1].as_str()), (&texts[2], ""));
        assert_ne!(texts[0], texts[3]);
    }

    #[test]
    fn an_answer_that_imitates_a_marker_shifts_nothing() {
        for marker in MARKERS {
            let replies = split("", "", echo, &["1", "2", marker, "4"]);
            assert!(
                !replies.orderly && ["1", "2"].map(String::from).starts_with(&replies.texts),
                "{replies:?}"
            );
            assert_eq!(split("", "", echo, &[marker]).texts, [marker]);
        }
    }

    #[test]
    fn a_program_that_answers_once_has_no_framing() {
        assert!(Framing::learn(MARKERS, "19531\n").is_none());
        assert!(Framing::learn(MARKERS, &"same\n".repeat(11)).is_none());
    }
}

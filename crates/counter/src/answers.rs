//! Comparing answers, between algorithms and between commits.

/// FNV-1a, which unlike the standard library's hash is the same in every release.
pub fn digest(lines: &[impl AsRef<str>]) -> String {
    let bytes = lines.iter().flat_map(|line| line.as_ref().bytes().chain([b'\n']));
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    format!("{hash:016x}")
}

/// An algorithm's name and its answer.
type Answer<'a> = (&'a str, &'a str);

/// The shortest line on which the algorithms differ, and what each says.
pub fn shortest_disagreement<'a>(
    lines: &'a [impl AsRef<str>],
    algorithms: &'a [(&str, Vec<String>)],
) -> Option<(&'a str, Vec<Answer<'a>>)> {
    let rows = lines.iter().enumerate().map(|(index, line)| {
        let answers = algorithms.iter().map(|(name, answers)| (*name, answers[index].as_str()));
        (line.as_ref(), answers.collect::<Vec<_>>())
    });
    rows.filter(|(_, answers)| answers.windows(2).any(|pair| pair[0].1 != pair[1].1))
        .min_by_key(|(line, _)| line.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortest_disagreement_is_found() {
        let answering = |name, answers: [&str; 3]| (name, answers.map(String::from).to_vec());
        let lines = ["a", "longer", "long"];
        let alike = [answering("x", ["1", "2", "3"]), answering("y", ["1", "2", "3"])];
        assert_eq!(shortest_disagreement(&lines, &alike), None);
        let unlike = [answering("x", ["1", "2", "3"]), answering("y", ["1", "4", "5"])];
        let found = shortest_disagreement(&lines, &unlike);
        assert_eq!(found, Some(("long", vec![("x", "3"), ("y", "5")])));
    }
}

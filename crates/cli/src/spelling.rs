//! Guesses what a misspelt name was meant to be.

/// The one of `known` that `written` is most likely a slip for.
pub fn nearest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_SLIP: usize = 64;
    if written.len() > LONGEST_SLIP {
        return None;
    }
    let written = written.to_lowercase();
    let distances = known.into_iter().filter_map(|name| {
        let distance = strsim::osa_distance(&written, &name.to_lowercase());
        (distance <= name.len().max(written.len()) / 3).then_some((distance, name))
    });
    distances.min().map(|(_, name)| name)
}

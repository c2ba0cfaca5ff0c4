//! Characters that come with pasted text, and the plain ones that were meant.

/// Each character, its name in Unicode, and what to write. The invisible ones have nothing.
const LOOKALIKES: &[(char, &str, &str)] = &[
    ('\u{ab}', "left-pointing double angle quotation mark", "\""),
    ('\u{ad}', "soft hyphen", ""),
    ('\u{b2}', "superscript two", "^2"),
    ('\u{b3}', "superscript three", "^3"),
    ('\u{b4}', "acute accent", "'"),
    ('\u{b7}', "middle dot", "*"),
    ('\u{bb}', "right-pointing double angle quotation mark", "\""),
    ('\u{d7}', "multiplication sign", "*"),
    ('\u{f7}', "division sign", "/"),
    ('\u{200b}', "zero width space", ""),
    ('\u{200c}', "zero width non-joiner", ""),
    ('\u{200d}', "zero width joiner", ""),
    ('\u{200e}', "left-to-right mark", ""),
    ('\u{200f}', "right-to-left mark", ""),
    ('\u{2010}', "hyphen", "-"),
    ('\u{2011}', "non-breaking hyphen", "-"),
    ('\u{2012}', "figure dash", "-"),
    ('\u{2013}', "en dash", "-"),
    ('\u{2014}', "em dash", "-"),
    ('\u{2018}', "left single quotation mark", "'"),
    ('\u{2019}', "right single quotation mark", "'"),
    ('\u{201a}', "single low-9 quotation mark", "'"),
    ('\u{201c}', "left double quotation mark", "\""),
    ('\u{201d}', "right double quotation mark", "\""),
    ('\u{201e}', "double low-9 quotation mark", "\""),
    ('\u{2022}', "bullet", "*"),
    ('\u{2026}', "horizontal ellipsis", "..."),
    ('\u{2032}', "prime", "'"),
    ('\u{2033}', "double prime", "\""),
    ('\u{2044}', "fraction slash", "/"),
    ('\u{2060}', "word joiner", ""),
    ('\u{2061}', "function application", ""),
    ('\u{2062}', "invisible times", "*"),
    ('\u{2192}', "rightwards arrow", "->"),
    ('\u{21d2}', "rightwards double arrow", "=>"),
    ('\u{2212}', "minus sign", "-"),
    ('\u{2215}', "division slash", "/"),
    ('\u{2217}', "asterisk operator", "*"),
    ('\u{2219}', "bullet operator", "*"),
    ('\u{2223}', "divides", "|"),
    ('\u{223c}', "tilde operator", "~"),
    ('\u{2260}', "not equal to", "!="),
    ('\u{2264}', "less-than or equal to", "<="),
    ('\u{2265}', "greater-than or equal to", ">="),
    ('\u{22c5}', "dot operator", "*"),
    ('\u{2715}', "multiplication x", "*"),
    ('\u{feff}', "byte-order mark", ""),
];

/// How far the fullwidth forms lie from the ASCII characters that they stand for.
const FULLWIDTH_OFFSET: u32 = 0xfee0;

pub fn code_point(c: char) -> String {
    format!("U+{:04X}", u32::from(c))
}

pub fn is_quote(c: char) -> bool {
    matches!(c, '\u{2018}'..='\u{201e}')
}

/// Names `c` and says what to write for it, if it is a lookalike.
pub fn advice(c: char) -> Option<String> {
    if c.is_ascii() {
        return None;
    }
    let (name, plain) = match c {
        '\u{ff01}'..='\u{ff5e}' => {
            let plain = char::from_u32(u32::from(c) - FULLWIDTH_OFFSET)?;
            ("fullwidth form", plain.to_string())
        }
        _ => {
            let &(_, name, plain) = LOOKALIKES.iter().find(|(known, ..)| *known == c)?;
            (name, plain.into())
        }
    };
    let code = code_point(c);
    Some(match plain.as_str() {
        "" => format!("{code} is an invisible {name}; delete it"),
        _ => format!("`{c}` is {code}, the {name}; write the plain `{plain}`"),
    })
}

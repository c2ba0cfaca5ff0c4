//! Encodings by the names that browsers, Python, iconv and Windows have for them.

use encoding_rs::Encoding;

const EXAMPLES: &str = "windows-1252, iso-8859-15, macintosh or shift_jis";

pub fn named(name: &str) -> Result<&'static Encoding, String> {
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let mut plain = name.to_ascii_lowercase();
    plain.retain(|c| c.is_ascii_alphanumeric());
    let number = ["cp", "windows", "win", "ms", "ibm", "oem", "dos", ""]
        .iter()
        .find_map(|maker| plain.strip_prefix(maker)?.parse::<u16>().ok());
    let label = number.map_or_else(|| alias(&plain).into(), label_of_number);
    if let Some(encoding) = known(name).or(known(&label)).or(known(&name.replace('_', "-"))) {
        return Ok(encoding);
    }
    let unsupported = ["utf32", "utf7", "ucs4", "ebcdic", "iso", "mac", "hz", "johab", "euc"];
    Err(match number {
        Some(number) => format!(
            "code page {number} is not supported; convert the file first: \
             iconv -f CP{number:03} -t UTF-8"
        ),
        None if unsupported.iter().any(|family| plain.starts_with(family)) => {
            "this encoding is not supported; convert the file to UTF-8 first, as iconv does".into()
        }
        None if ["ansi", "oem", "mbcs"].contains(&plain.as_str()) => {
            format!("that is a different code page in each country; name one, such as {EXAMPLES}")
        }
        None => format!("no encoding has this name; try one such as {EXAMPLES}"),
    })
}

/// The web's label for a name in lower case and without punctuation.
fn alias(plain: &str) -> &str {
    match plain {
        "utf8sig" | "utf8bom" | "utf8nobom" | "utf8mb4" | "u8" => "utf-8",
        "utf16" | "utf16le" | "ucs2" | "ucs2le" | "u16" => "utf-16le",
        "utf16be" | "ucs2be" | "bigendianunicode" => "utf-16be",
        "usascii" | "latin" => "latin1",
        "latin7" => "iso-8859-13",
        "latin8" => "iso-8859-14",
        "latin9" => "iso-8859-15",
        "latin10" | "iso885916" => "iso-8859-16",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        "shiftjis" | "mskanji" | "windows31j" => "shift_jis",
        "eucjp" | "ujis" => "euc-jp",
        "iso2022jp" => "iso-2022-jp",
        "euckr" | "uhc" => "euc-kr",
        "euccn" => "gbk",
        "big5hkscs" => "big5",
        "koi8r" => "koi8-r",
        "koi8u" => "koi8-u",
        "tis620" => "tis-620",
        label => label,
    }
}

/// The web's label for one of Windows's code pages.
fn label_of_number(number: u16) -> String {
    match number {
        866 => "ibm866",
        932 => "shift_jis",
        936 => "gbk",
        949 | 51949 => "euc-kr",
        950 => "big5",
        1200 => "utf-16le",
        1201 => "utf-16be",
        10000 => "macintosh",
        10007 => "x-mac-cyrillic",
        20866 => "koi8-r",
        20932 | 51932 => "euc-jp",
        21866 => "koi8-u",
        28591..=28606 => return format!("iso-8859-{}", number - 28590),
        50220 => "iso-2022-jp",
        54936 => "gb18030",
        65001 => "utf-8",
        _ => return format!("windows-{number}"),
    }
    .into()
}

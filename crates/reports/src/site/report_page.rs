//! A page of the report, from Markdown to HTML.

use maud::{DOCTYPE, PreEscaped, html};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

const STYLE: &str = include_str!("report.css");

/// The name or the relative address under which a file is published.
pub(super) fn published(address: &str) -> String {
    let (path, fragment) = address.split_at(address.find('#').unwrap_or(address.len()));
    match (path.strip_suffix("README.md"), path.strip_suffix(".md")) {
        (Some(folder), _) => format!("{folder}index.html{fragment}"),
        (_, Some(stem)) => format!("{stem}.html{fragment}"),
        _ => address.into(),
    }
}

/// The page is `depth` folders below the top, in the checkout as in the site.
pub(super) fn render(markdown: &str, depth: usize, source: Option<&str>) -> String {
    let mut events: Vec<_> = Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
    let mut title = None;
    for at in (0..events.len()).rev() {
        if let Event::Start(Tag::Heading { .. }) = events[at] {
            let words = heading(&events[at..]);
            if let Event::Start(Tag::Heading { id, .. }) = &mut events[at] {
                *id = Some(anchor(&words).into());
            }
            title = Some(words);
        }
    }
    let mut is_linked = true;
    events.retain_mut(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => {
            let target = target(dest_url, depth, source);
            is_linked = target.is_some();
            *dest_url = target.unwrap_or_default().into();
            is_linked
        }
        Event::End(TagEnd::Link) => is_linked,
        _ => true,
    });
    let mut body = String::new();
    pulldown_cmark::html::push_html(&mut body, events.into_iter());
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta name="color-scheme" content="light dark";
                link rel="icon" href="data:,";
                title { (title.unwrap_or_default()) " · Yardstick" }
                style { (PreEscaped(STYLE)) }
            }
            body { main { (PreEscaped(body)) } }
        }
    };
    page.into_string()
}

fn target(address: &str, depth: usize, source: Option<&str>) -> Option<String> {
    match address.strip_prefix(&"../".repeat(depth)) {
        Some(path) => Some(format!("{}/{path}", source?)),
        None if address.contains("://") => Some(address.into()),
        None => Some(published(address)),
    }
}

/// The words of the heading with which `events` begin.
fn heading(events: &[Event]) -> String {
    let inside = events.iter().take_while(|it| !matches!(it, Event::End(TagEnd::Heading(_))));
    let words = inside.filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(&**text),
        _ => None,
    });
    words.collect()
}

/// As GitHub names it, since the same links must work there.
fn anchor(heading: &str) -> String {
    let kept = heading.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
    kept.to_lowercase().replace(' ', "-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_follow_their_pages_or_go_to_the_source() {
        let markdown = "## Cost, `net`\n[a](speed.md#top) [b](README.md) [c](../docs/x.md)";
        let within = r##"<a href="speed.html#top">a</a> <a href="index.html">b</a>"##;
        let page = render(markdown, 1, Some("https://example.org/tree"));
        assert!(page.contains(r#"<h2 id="cost-net">"#));
        let outside = r#"<a href="https://example.org/tree/docs/x.md">c</a>"#;
        assert!(page.contains(&format!("{within} {outside}")));
        assert!(render(markdown, 1, None).contains(&format!("{within} c</p>")));
    }
}

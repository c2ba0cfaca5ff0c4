//! The published site: the playground, the report and the dashboard, under one bar of links.

mod report_page;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use maud::html;

/// The title of each section, and its folder in the site.
const SECTIONS: [(&str, &str); 3] =
    [("Playground", ""), ("Report", "report/"), ("Dashboard", "dashboard/")];
const BAR_STYLE: &str = include_str!("bar.css");

/// Writes the site into the empty folder `site`, from what the checkout at `root` has built.
///
/// `source` is the address of the checkout's files. Without it, a link to one becomes plain text.
pub fn assemble(root: &Path, source: Option<&str>, site: &Path) -> Result<()> {
    let origins = ["target/playground", "reports", "target/dashboard"];
    for (origin, (title, folder)) in origins.into_iter().zip(SECTIONS) {
        let section = Section { title, source };
        section.copy(&root.join(origin), &site.join(folder), usize::from(!folder.is_empty()))?;
    }
    Ok(())
}

struct Section<'a> {
    title: &'a str,
    source: Option<&'a str>,
}

impl Section<'_> {
    /// `to` is `depth` folders below the top of the site.
    fn copy(&self, from: &Path, to: &Path, depth: usize) -> Result<()> {
        let entries =
            fs::read_dir(from).with_context(|| format!("cannot read {}", from.display()))?;
        fs::create_dir_all(to)?;
        for entry in entries {
            let entry = entry?;
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
            let page = match name.rsplit_once('.') {
                _ if path.is_dir() => {
                    self.copy(&path, &to.join(name), depth + 1)?;
                    continue;
                }
                // Another command is writing it, and will rename it.
                Some((_, "tmp")) => continue,
                Some((_, "html")) => fs::read_to_string(&path)?,
                Some((_, "md")) => {
                    report_page::render(&fs::read_to_string(&path)?, depth, self.source)
                }
                _ => {
                    fs::copy(&path, to.join(name))?;
                    continue;
                }
            };
            let page =
                self.with_bar(&page, depth).with_context(|| format!("{name} has no <body>"))?;
            fs::write(to.join(report_page::published(&name)), page)?;
        }
        Ok(())
    }

    fn with_bar(&self, page: &str, depth: usize) -> Option<String> {
        let top = "../".repeat(depth);
        let bar = html! {
            nav #site aria-label="Yardstick" {
                @for (title, folder) in SECTIONS {
                    a href={ (top) (folder) "index.html" } aria-current=[(title == self.title).then_some("true")] { (title) }
                }
                @if let Some(source) = self.source { a href=(source) { "Source and manual" } }
            }
        };
        let (head, rest) = page.split_once("</head>")?;
        let body = rest.trim_start().strip_prefix("<body>")?;
        Some(format!("{head}<style>{BAR_STYLE}</style></head><body>{}{body}", bar.into_string()))
    }
}

//! In every crate of the workspace, no modules of one parent use each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module as its crate's folder and the names below that.
type Module = Vec<String>;

fn read(folder: &Path, module: &Module, sources: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut inner = module.clone();
        inner.extend((!["lib", "main", "mod"].contains(&name)).then(|| name.into()));
        if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.lines().take_while(|line| !line.starts_with("mod tests {"));
            let code = code.filter(|line| !line.trim_start().starts_with("//"));
            sources.entry(inner).or_default().extend(code.flat_map(|line| [line, " "]));
        } else {
            read(&path, &inner, sources);
        }
    }
}

/// Every path in `code`, with the braces of `use` multiplied out.
fn paths(code: &str) -> Vec<Vec<&str>> {
    let (mut found, mut path, mut braces) = (Vec::new(), Vec::new(), Vec::new());
    let ends_word = |c: char| !c.is_alphanumeric() && c != '_';
    for piece in code.split_inclusive(ends_word) {
        path.extend(Some(piece.trim_end_matches(ends_word)).filter(|word| !word.is_empty()));
        match piece.chars().last() {
            Some(':') => continue,
            Some('{') => braces.push(path.clone()),
            Some('}') => drop(braces.pop()),
            _ => {}
        }
        found.push(std::mem::replace(&mut path, braces.last().cloned().unwrap_or_default()));
    }
    found.retain(|path| path.len() > 1);
    found
}

/// The module that `path` leads into from `from`, through a parent's `use` if need be.
fn target(sources: &BTreeMap<Module, String>, from: &Module, path: &[&str]) -> Module {
    let mut module = from.clone();
    for (at, &name) in path.iter().enumerate() {
        match name {
            "crate" => module.truncate(1),
            "super" => drop(module.pop()),
            _ if sources.contains_key(&[&module[..], &[name.into()]].concat()) => {
                module.push(name.into());
            }
            _ if at > 0 && module.len() < from.len() && from.starts_with(&module) => {
                let uses = sources[&module].split(';').filter_map(|it| it.split_once("use "));
                let import = uses.flat_map(|(_, it)| paths(it)).find(|it| it.ends_with(&[name]));
                return import.map_or(module.clone(), |path| target(sources, &module, &path));
            }
            _ => break,
        }
    }
    module
}

/// The uses between siblings that lie on a circle, or between two.
fn circles(sources: &BTreeMap<Module, String>) -> BTreeSet<(String, String)> {
    let mut uses = BTreeSet::new();
    for (from, code) in sources {
        for to in paths(code).iter().map(|path| target(sources, from, path)) {
            if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                uses.insert((from[..=fork].join("::"), to[..=fork].join("::")));
            }
        }
    }
    loop {
        let ((users, used), before): ((BTreeSet<_>, BTreeSet<_>), _) =
            (uses.iter().cloned().unzip(), uses.len());
        uses.retain(|(from, to)| used.contains(from) && users.contains(to));
        if uses.len() == before {
            return uses;
        }
    }
}

#[test]
fn each_module_uses_only_those_below_it() {
    let (crates, mut sources) = (Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), BTreeMap::new());
    let folders = fs::read_dir(&crates).unwrap().map(|entry| entry.unwrap().path());
    for folder in folders.chain([crates.join("../benches")]) {
        let name = folder.file_name().unwrap().to_str().unwrap();
        read(&folder.join("src"), &vec![name.into()], &mut sources);
    }
    assert_eq!(circles(&sources), BTreeSet::new());

    // A circle through a re-export is found too.
    let token = sources.get_mut(&vec!["syntax".into(), "token".into()]).unwrap();
    token.push_str("use crate::{Error, Parser};");
    assert!(circles(&sources).contains(&("syntax::token".into(), "syntax::parser".into())));
}

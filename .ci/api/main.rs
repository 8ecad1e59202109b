//! Lists a library's public items with their signatures, and holds them against released lists.
//!
//! ```text
//! api RUSTDOC_JSON              prints the list
//! api RUSTDOC_JSON LIST...      fails if a program written against a LIST could break
//! ```

use std::collections::BTreeSet;
use std::error::Error;
use std::{env, fs};

use public_api::tokens::Token;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (json, lists) = arguments.split_first().ok_or("name rustdoc's JSON file")?;
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    let today: BTreeSet<String> = api.items().map(|item| line(item.tokens())).collect();
    if lists.is_empty() {
        today.iter().for_each(|line| println!("{line}"));
    }
    for list in lists {
        let released: BTreeSet<String> =
            fs::read_to_string(list)?.lines().map(Into::into).collect();
        let breaks = breaks(&released, &today);
        breaks.iter().for_each(|problem| eprintln!("{problem}"));
        if !breaks.is_empty() {
            return Err(format!("the library no longer keeps to {list}").into());
        }
        println!("the library has all {} items of {list}", released.len());
    }
    Ok(())
}

/// Without the modules in a path: they are private, so a type may move between them.
fn line<'a>(tokens: impl Iterator<Item = &'a Token>) -> String {
    let mut kept: Vec<&Token> = Vec::new();
    for token in tokens {
        let is_after_module = token.text() == "::"
            && kept.last().is_some_and(|last| matches!(last, Token::Identifier(_)));
        if is_after_module {
            kept.pop();
        } else {
            kept.push(token);
        }
    }
    kept.iter().map(|token| token.text()).collect()
}

fn breaks(released: &BTreeSet<String>, today: &BTreeSet<String>) -> Vec<String> {
    let mut breaks: Vec<String> =
        released.difference(today).map(|line| format!("gone or changed: {line}")).collect();
    // Without `#[non_exhaustive]`, a caller may match on every variant, or name every field.
    let closed = released.iter().filter_map(|line| {
        line.strip_prefix("pub enum ").or_else(|| line.strip_prefix("pub struct "))
    });
    for name in closed {
        let member = format!("pub {name}::");
        if released.iter().any(|line| line.starts_with(&member)) {
            let added = today.difference(released).filter(|line| line.starts_with(&member));
            breaks.extend(added.map(|line| format!("added to a closed type: {line}")));
        }
    }
    breaks
}

//! What the viewer tells the user at the bottom of the screen.

use std::path::Path;

/// Shown until the next key.
pub enum Message {
    Note(String),
    /// What there is to say at the start. The page of notes has it all.
    Opening(String),
    Problem(String),
    /// A note on the glyphs, which news from the terminal replaces.
    Glyphs(String),
}

impl Message {
    pub fn note(text: impl Into<String>) -> Self {
        Self::Note(text.into())
    }
}

/// `text` with each path in it cut down to its last part. Only the disk can tell a path from `0/1`.
pub fn without_folders(text: &str) -> String {
    let mut brief = String::new();
    let mut rest = text;
    while !rest.is_empty() {
        let slashes = rest.match_indices('/').map(|(at, _)| at + 1);
        let has_name =
            |&end: &usize| rest[end..].starts_with(|c: char| !c.is_whitespace() && c != ':');
        let folders = slashes.take_while(|&end| Path::new(&rest[..end]).is_dir());
        rest = &rest[folders.filter(has_name).last().unwrap_or(0)..];
        let word = rest.find([' ', '\n', '(']).map_or(rest.len(), |at| at + 1);
        brief += &rest[..word];
        rest = &rest[word..];
    }
    brief
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_lose_their_folders_and_other_slashes_stay() {
        let folder = tempfile::tempdir().unwrap();
        let inner = folder.path().join("my study/scans");
        std::fs::create_dir_all(&inner).unwrap();
        let inner = inner.display();
        assert_eq!(
            without_folders(&format!("{inner}/a.csv, {inner}/ and ({inner}/b.csv): 0/1 / n/a")),
            "a.csv, scans/ and (b.csv): 0/1 / n/a"
        );
    }
}

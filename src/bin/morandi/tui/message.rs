//! What the viewer tells the user at the bottom of the screen.

/// Shown until the next key.
pub enum Message {
    Note(String),
    Problem(String),
    /// A note on the glyphs, which news from the terminal replaces.
    Glyphs(String),
}

impl Message {
    pub fn note(text: impl Into<String>) -> Self {
        Self::Note(text.into())
    }
}

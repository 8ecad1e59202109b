//! One unpacked file, as a format's decoder sees it.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::error::{Error, Result};
use crate::message::{Message, message};
use crate::read::common::file_name;
use crate::read::common::origin::Origin;
use crate::read::sources::encoding;
use crate::settings::Parameter;

pub struct File<'a> {
    pub origin: Origin<'a>,
    pub bytes: &'a [u8],
    text: OnceLock<Option<Cow<'a, str>>>,
}

impl<'a> File<'a> {
    pub fn new(bytes: &'a [u8], origin: Origin<'a>) -> Self {
        Self { origin, bytes, text: OnceLock::new() }
    }

    /// In lower case.
    pub fn extension(&self) -> String {
        file_name::extension(self.origin.name)
    }

    pub fn text(&self) -> Result<&str> {
        let encoding = encoding::encoding(self.origin.options.encoding.as_deref())?;
        let text = self.text.get_or_init(|| {
            let decoded = encoding::decode(self.bytes, encoding)?;
            self.origin.uses(Parameter::Encoding);
            if decoded.is_guess {
                self.origin.note(message!(
                    "what is not UTF-8 was read as Windows-1252; {} names another encoding",
                    Parameter::Encoding
                ));
            }
            Some(decoded.text)
        });
        text.as_deref().ok_or_else(|| {
            self.error(
                "this is neither readable text nor a binary format that morandi knows",
                message!(
                    "Save it as UTF-8 text, .npy or .mat, or name its encoding with {}.",
                    Parameter::Encoding
                ),
            )
        })
    }

    /// The text from its first visible character on; empty for a binary file.
    pub fn opening(&self) -> &str {
        self.text().unwrap_or_default().trim_start()
    }

    pub fn error(&self, problem: impl Into<Message>, remedy: impl Into<Message>) -> Error {
        self.origin.error(problem, remedy)
    }

    pub fn error_on(
        &self,
        line: usize,
        problem: impl Into<Message>,
        remedy: impl Into<Message>,
    ) -> Error {
        self.origin.error_on(line, problem, remedy)
    }
}

//! JSON as a light tree: `serde_json::Value` takes nine times the memory for a matrix, and keeps
//! only the last of two equal keys without a word.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::error::Result;
use crate::read::common::number::{self, Comma};
use crate::read::formats::file::File;

#[derive(Clone)]
pub enum Json {
    Null,
    Bool(bool),
    Number(f64),
    /// Also an integer that `f64` would round.
    Text(Box<str>),
    /// A list of more than three numbers.
    Numbers(Box<[f64]>),
    List(Box<[Json]>),
    Object(Box<[(Box<str>, Json)]>),
}

impl Json {
    pub fn parse(file: &File) -> Result<Self> {
        let text = file.text()?;
        let tree = serde_json::from_str(text).or_else(|error| match quote_python_constants(text) {
            Some(text) => serde_json::from_str(&text),
            None => Err(error),
        });
        tree.map_err(|error| {
            file.error(
                format!("malformed JSON: {error}"),
                "Correct it there, or write the file again.",
            )
        })
    }

    /// A field that is there and not null.
    pub fn get(&self, key: &str) -> Option<&Self> {
        self.fields()
            .iter()
            .find(|field| &*field.0 == key && !matches!(field.1, Self::Null))
            .map(|field| &field.1)
    }

    pub fn fields(&self) -> &[(Box<str>, Self)] {
        if let Self::Object(fields) = self { fields } else { &[] }
    }

    pub fn items(&self) -> Option<Cow<'_, [Self]>> {
        match self {
            Self::List(items) => Some(Cow::Borrowed(items)),
            Self::Numbers(numbers) => Some(numbers.iter().copied().map(Self::Number).collect()),
            _ => None,
        }
    }

    /// A string, or a number as text.
    pub fn as_name(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text.to_string()),
            Self::Number(number) => Some(number.to_string()),
            _ => None,
        }
    }

    /// As a table's cell; `None` for a list or an object.
    pub fn as_cell(&self) -> Option<String> {
        match self {
            Self::Bool(value) => Some(value.to_string()),
            _ => self.as_name(),
        }
    }

    /// NaN for null.
    pub fn as_weight(&self) -> Option<f64> {
        match self {
            Self::Null => Some(f64::NAN),
            Self::Bool(value) => Some(f64::from(*value)),
            Self::Number(number) => Some(*number),
            Self::Text(text) => number::parse(text, Comma::Unknown),
            _ => None,
        }
    }
}

/// Python writes bare `NaN` and `Infinity`, which JSON lacks. `None` if there are none.
fn quote_python_constants(text: &str) -> Option<String> {
    let mut quoted = String::new();
    let mut copied = 0;
    let mut in_string = false;
    let mut escaped = false;
    for (at, byte) in text.bytes().enumerate() {
        in_string ^= byte == b'"' && !escaped;
        escaped = in_string && byte == b'\\' && !escaped;
        let is_here = |word: &&str| text.as_bytes()[at..].starts_with(word.as_bytes());
        if !in_string
            && at >= copied
            && let Some(word) = ["NaN", "Infinity", "-Infinity"].into_iter().find(is_here)
        {
            quoted.extend([&text[copied..at], "\"", word, "\""]);
            copied = at + word.len();
        }
    }
    (copied > 0).then(|| quoted + &text[copied..])
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_any(Builder)
    }
}

struct Builder;

fn integer(value: i128) -> Json {
    if value.abs() < 1 << 53 {
        Json::Number(value as f64)
    } else {
        Json::Text(value.to_string().into())
    }
}

impl<'de> Visitor<'de> for Builder {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_unit<E>(self) -> std::result::Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> std::result::Result<Json, E> {
        Ok(Json::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> std::result::Result<Json, E> {
        Ok(integer(value.into()))
    }

    fn visit_u64<E>(self, value: u64) -> std::result::Result<Json, E> {
        Ok(integer(value.into()))
    }

    fn visit_f64<E>(self, value: f64) -> std::result::Result<Json, E> {
        Ok(Json::Number(value))
    }

    fn visit_str<E>(self, value: &str) -> std::result::Result<Json, E> {
        Ok(Json::Text(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> std::result::Result<Json, A::Error> {
        let items = std::iter::from_fn(|| seq.next_element().transpose());
        let items: Vec<Json> = items.collect::<std::result::Result<_, _>>()?;
        let number =
            |item: &Json| if let Json::Number(number) = item { Some(*number) } else { None };
        let numbers = (items.len() > 3).then(|| items.iter().map(number).collect()).flatten();
        Ok(numbers.map_or_else(|| Json::List(items.into()), Json::Numbers))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Json, A::Error> {
        let fields = std::iter::from_fn(|| map.next_entry().transpose());
        let fields: Box<[(Box<str>, Json)]> = fields.collect::<std::result::Result<_, _>>()?;
        let mut seen = foldhash::HashSet::default();
        if let Some((key, _)) = fields.iter().find(|field| !seen.insert(&field.0)) {
            return Err(de::Error::custom(format!(
                "the key {key:?} occurs twice in the object that ends"
            )));
        }
        Ok(Json::Object(fields))
    }
}

use serde_json::json;

use super::*;
use crate::settings::Parameter;

fn both(message: impl Into<Message>) -> [String; 2] {
    let message = message.into();
    [Spelling::Flags, Spelling::Keywords].map(|spelling| message.worded(spelling))
}

#[test]
fn each_kind_of_setting_has_both_spellings() {
    assert_eq!(both(Parameter::DateOrder), ["--date-order", "date_order="]);
    assert_eq!(both(Parameter::NoLoops), ["--no-loops", "no_loops=True"]);
    assert_eq!(both(Parameter::Directed.with(false)), ["--undirected", "undirected=True"]);
    assert_eq!(both(Parameter::Threshold.with(0.5)), ["--threshold 0.5", "threshold=0.5"]);
    assert_eq!(both(Parameter::Groups.with_placeholder("FILE")), ["--groups FILE", "groups=FILE"]);
    assert_eq!(
        both(Parameter::Variable.with(["a b", "c"])),
        ["--variable 'a b,c'", r#"variable=["a b", "c"]"#]
    );
    assert_eq!(
        both(Parameter::Include.with(["*.a", "b"])),
        ["--include '*.a' --include b", r#"include=["*.a", "b"]"#]
    );
}

#[test]
fn values_are_quoted_for_their_language() {
    let odd = "it's \"a\\b\"";
    let keyword = r#"labels="it's \"a\\b\"""#;
    assert_eq!(both(Parameter::Labels.with(odd)), [r#"--labels 'it'\''s "a\b"'"#, keyword]);
    assert_eq!(both(Parameter::Labels.with_unquoted(odd)), [r#"--labels it's "a\b""#, keyword]);
}

#[test]
fn a_call_has_no_keyword_twice() {
    let settings = vec![
        Parameter::Variable.with("Sheet1"),
        Parameter::Window.with("7d"),
        Parameter::Variable.with(["km"]),
    ];
    assert_eq!(
        both(Piece::Command { input: "a b.xlsx".into(), settings }),
        [
            "morandi info 'a b.xlsx' --variable Sheet1 --window 7d --variable km",
            r#"morandi.read("a b.xlsx", variable=["Sheet1", "km"], window="7d")"#
        ]
    );
}

#[test]
fn a_record_of_a_newer_release_is_named_after_its_key() {
    let record = Mention::of_record("new_thing", &json!([1, "x"]));
    assert_eq!(both(record), ["--new-thing 1 --new-thing x", r#"new_thing=[1, "x"]"#]);
}

#[test]
fn an_argument_is_never_taken_for_a_gap_or_a_flag() {
    let message = message!("{} and {}", "{} --window", Parameter::Window);
    assert_eq!(both(message), ["{} --window and --window", "{} --window and window="]);
}

#[test]
fn text_is_equal_however_it_was_put_together() {
    assert_eq!(message!("{}{} cells", 1, 2), Message::from("12 cells"));
}

#[test]
fn no_two_settings_share_a_name_or_a_record() {
    for &parameter in Parameter::ALL {
        let namesakes =
            Parameter::ALL.iter().filter(|other| other.keyword() == parameter.keyword());
        assert_eq!(namesakes.count(), 1, "{parameter:?}");
        assert_eq!(Parameter::recorded_as(parameter.definition().record), Some(parameter));
    }
}

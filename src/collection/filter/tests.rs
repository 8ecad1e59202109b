use super::*;

/// The cells that pass, with `-` for one that is undefined, and the notes.
fn passing(filter: &str, cells: &[&str]) -> Result<(String, String)> {
    let filter: Filter = filter.parse()?;
    let values: Vec<_> = cells.iter().map(|&cell| (cell != "-").then(|| cell.to_owned())).collect();
    let column = Column::parsed("x", &values);
    let matches = filter.rows_of(filter.test().unwrap(), &column, "graph")?;
    let passed: Vec<&str> = matches.indices.iter().map(|&row| cells[row]).collect();
    Ok((passed.join(" "), matches.notes.concat()))
}

#[test]
fn numbers_compare_as_numbers_and_texts_in_natural_order() {
    let numbers = ["9", "10", "10.0", "-", "-2.5"];
    let mixed = ["sub-1", "sub-10", "sub-2", "007", "-", "a,b", "<30", "e\u{301}"];
    let long_ids = ["1234567890123456789", "1234567890123456788"];
    for (filter, cells, expected) in [
        ("x=10", &numbers[..], "10 10.0"),
        (" x >= 1e1 ", &numbers, "10 10.0"),
        ("x<10", &numbers, "9 -2.5"),
        ("x<=-2.5", &numbers, "-2.5"),
        ("x>9", &numbers, "10 10.0"),
        ("x!=10,9", &numbers, "- -2.5"),
        ("x=1*", &numbers, "10 10.0"),
        ("x!=*", &numbers, "-"),
        ("x=sub-1", &mixed, "sub-1"),
        ("x=sub-1*,7", &mixed, "sub-1 sub-10 007"),
        ("x>=sub-2", &mixed, "sub-10 sub-2 e\u{301}"),
        ("x<100", &mixed, "007"),
        ("x=\"a,b\", \"<30\"", &mixed, "a,b <30"),
        ("x=\u{e9}", &mixed, "e\u{301}"),
        ("x=1234567890123456789", &long_ids, "1234567890123456789"),
        ("x>=2020-03", &["2019-12-31", "2020-03-01"], "2020-03-01"),
    ] {
        assert_eq!(passing(filter, cells).unwrap(), (expected.into(), String::new()), "{filter}");
    }
}

#[test]
fn each_malformed_filter_says_what_is_wrong() {
    for (filter, words) in [
        ("", "has no operator"),
        ("age", "A shell takes < and >"),
        ("age==3", "has ==, which is no operator"),
        ("age=>3", "has =>, which is no operator"),
        ("age<>3", "Use one of = != < <= > >="),
        ("=3", "has no name"),
        ("age=", "lacks a value"),
        ("age=3,,4", "lacks a value"),
        ("group=a,age>3", "has a second operator"),
        ("20<age<30", "has a second operator"),
        ("age>3,5", "needs one value"),
        ("name<sub*", "needs one value"),
        ("name=\"open", "a quote that doesn't close"),
        ("name=\"a\"b", "a quote that doesn't close"),
        ("id=@/no/such/file", "one value per line"),
        ("3-1", "rising ranges"),
        ("0", "numbers from 1"),
    ] {
        let error = filter.parse::<Filter>().unwrap_err().to_string();
        assert!(error.contains(words), "{filter}: {error}");
    }
}

#[test]
fn what_fits_nothing_is_told_with_what_there_is() {
    let groups = ["patient", "control", "-"];
    let (passed, note) = passing("x=patient,Control", &groups).unwrap();
    assert_eq!(passed, "patient");
    assert!(
        note.starts_with("\"Control\" in the filter")
            && note.ends_with("\"patient\", \"control\"."),
        "{note}"
    );
    for (filter, cells, words) in [
        (
            "x=nobody",
            &groups[..],
            "leaves no graph\n  The values of x are \"patient\", \"control\".",
        ),
        ("x>99", &["21", "69.123456"], "are 21 to 69.12."),
        ("x>=thirty", &["21", "69"], "leaves no graph"),
        ("x=1", &["-"], "None has a value"),
        ("x>=2020-03-01", &["31/12/2020"], "can't tell when \"31/12/2020\" is"),
    ] {
        let error = passing(filter, cells).unwrap_err().to_string();
        assert!(error.contains(words), "{filter}: {error}");
    }
}

#[test]
fn a_file_lists_values_as_any_tool_writes_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("keep.txt");
    let utf16 = "\u{feff}a\r\n\u{e9}\r\n5".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in ["\u{feff}\"a\"\r\n\r\n \u{e9},\r\n5.0".into(), utf16, b"a\n\xe9\n5\n".to_vec()] {
        std::fs::write(&path, bytes).unwrap();
        let found = passing(&format!("x=@{}", path.display()), &["a", "b", "\u{e9}", "5"]);
        assert_eq!(found.unwrap(), ("a \u{e9} 5".into(), String::new()));
    }
}

#[test]
fn a_filter_that_is_written_for_some_values_takes_just_those() {
    let all = ["5", "05", "a,b", "a", "*", "@x", "say \"so\"", " lead", "a=b", "!", "5.0"];
    let column = Column::texts("an <odd> name", all.map(Some));
    for (at, value) in all.into_iter().enumerate() {
        let filter = Filter::of_values(&column.name, false, [value]).unwrap();
        assert_eq!(filter.name(), Some(&*column.name));
        assert_eq!(
            filter.rows_of(filter.test().unwrap(), &column, "").unwrap().indices,
            [at],
            "{filter}"
        );
    }
}

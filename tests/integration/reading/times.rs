use super::{check, read};

fn at(times: &[&str]) -> String {
    let rows = times.iter().enumerate().map(|(at, time)| format!("{time},a,{at}\n"));
    format!("time,source,target\n{}", rows.collect::<String>())
}

#[test]
fn windows_start_at_multiples_or_follow_the_calendar() {
    check(&[
        (
            at(&["19", "5", "41"]),
            "window=10",
            "0: 1-a; 10: 0-a; 40: 2-a // skipped 2 empty windows",
        ),
        (at(&["-1", "0.3"]), "window=0.1", "-1: 0-a; 0.3: 1-a"),
        (
            at(&["2024-03-05T10:59:59Z", "2024-03-05T12:00:00+01:00"]),
            "window=1h",
            "2024-03-05 10:00: 0-a; 2024-03-05 11:00: 1-a",
        ),
        (
            at(&["2024-01-31", "2024-02-01", "2024-02-29"]),
            "window=1mo",
            "2024-01: 0-a; 2024-02: 1-a 2-a",
        ),
        (at(&["1969-12-31", "1970-01-01"]), "window=1y", "1969: 0-a; 1970: 1-a"),
        (at(&["2024-03-06", "2024-03-07"]), "window=1w", "2024-02-29: 0-a; 2024-03-07: 1-a"),
        (
            at(&["1709649000000", "1709749000000"]),
            "window=1d",
            "2024-03-05: 0-a; 2024-03-06: 1-a // milliseconds",
        ),
        (at(&["2024-03-06"]), "window=5", "!Give the window a unit"),
        ("source,target\na,b\n".into(), "window=1h", "!--columns time,source,target"),
    ]);
}

#[test]
fn without_a_window_each_time_is_a_graph_up_to_200() {
    check(&[
        (at(&["10", "9", "10.0"]), "", "9: 1-a; 10: 0-a 2-a"),
        (at(&["late", "early"]), "", "late: 0-a; early: 1-a"),
    ]);
    let counted = |count: usize| {
        let times: Vec<_> = (0..count).map(|time| time.to_string()).collect();
        let collection =
            read(at(&times.iter().map(String::as_str).collect::<Vec<_>>()), "").unwrap();
        (collection.graphs().len(), collection.source().notes().concat())
    };
    assert_eq!(counted(200), (200, String::new()));
    assert_eq!(
        counted(201),
        (101, "f: 201 distinct times, so one graph per 2; --window picks another width".into())
    );
}

#[test]
fn a_date_and_a_time_of_day_in_two_columns_are_one_moment() {
    const BOTH: &str = "2020-01-01 10:00: a-b; 2020-01-02 10:00: b-c";
    check(&[
        ("date,time,from,to\n2020-01-01,10:00,a,b\n2020-01-02,10:00,b,c\n", "", BOTH),
        ("2020-01-01 10:00:00 a b\n2020-01-02 10:20:00 b c\n", "window=1h", BOTH),
        (
            "2020-01-01 10:00 a b\n2020-01-01 11:00 b c\n",
            "columns=time,_,source,target",
            "2020-01-01: a-b b-c",
        ),
    ]);
}

#[test]
fn day_and_month_are_never_guessed() {
    check(&[
        (at(&["03/04/2020", "13/04/2020"]), "", "2020-04-03: 0-a; 2020-04-13: 1-a"),
        (at(&["03/04/2020", "04/13/2020"]), "", "2020-03-04: 0-a; 2020-04-13: 1-a"),
        (at(&["03/04/2020", "05/04/2020"]), "", "!--date-order dmy"),
        (at(&["03/04/2020", "05/04/2020"]), "date-order=mdy", "2020-03-04: 0-a; 2020-05-04: 1-a"),
        (at(&["2020-01-01", "soon"]), "", "!line 3: \"soon\" is no time"),
    ]);
}

#[test]
fn a_two_digit_year_that_could_stand_first_is_never_guessed() {
    check(&[
        (at(&["24-03-05", "24-03-06"]), "", "!--date-order dmy or --date-order ymd"),
        (at(&["24-03-05", "24-03-06"]), "date-order=ymd", "2024-03-05: 0-a; 2024-03-06: 1-a"),
        (at(&["24.03.99", "25.03.99"]), "", "1999-03-24: 0-a; 1999-03-25: 1-a"),
        (at(&["99-03-24", "99-03-25"]), "", "1999-03-24: 0-a; 1999-03-25: 1-a"),
    ]);
}

#[test]
fn numbers_that_are_dates_are_read_as_dates() {
    check(&[
        (at(&["202312", "202401"]), "window=1mo", "2023-12: 0-a; 2024-01: 1-a // dates as YYYYMM"),
        (
            at(&["2024030523", "2024030600"]),
            "window=1d",
            "2024-03-05: 0-a; 2024-03-06: 1-a // YYYYMMDDhh",
        ),
        (
            at(&["2024030514", "2024030515"]),
            "",
            "2024-03-05 14:00: 0-a; 2024-03-05 15:00: 1-a // YYYYMMDDhh",
        ),
        (
            at(&["20240305235959", "20240306000000"]),
            "window=1d",
            "2024-03-05: 0-a; 2024-03-06: 1-a // YYYYMMDDhhmmss",
        ),
        (at(&["45292", "45293.5"]), "window=1d", "2024-01-01: 0-a; 2024-01-02: 1-a // spreadsheet"),
        (
            at(&["45292.458333", "45292.5"]),
            "window=1h",
            "2024-01-01 11:00: 0-a; 2024-01-01 12:00: 1-a // spreadsheet",
        ),
        // These only look like them.
        (at(&["1709010112", "1709010113"]), "window=1d", "2024-02-27: 0-a 1-a"),
        (at(&["32400", "32420"]), "window=1h", "09:00: 0-a 1-a"),
    ]);
}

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

//! The attributes of files that list their vertices and their edges apart.

use super::check;

/// Three vertices and the edges a–b and b–c, each with these `<data>`.
fn graphml(keys: &[&str], first: &[&str], second: &[&str]) -> String {
    let declared = keys.iter().map(|key| format!("<key id='{key}' for='edge' attr.name='{key}'/>"));
    let data = |values: &[&str]| -> String {
        let given = keys.iter().zip(values).filter(|(_, value)| !value.is_empty());
        given.map(|(key, value)| format!("<data key='{key}'>{value}</data>")).collect()
    };
    let node = |id, wing| format!("<node id='{id}'><data key='w'>{wing}</data></node>");
    format!(
        "<graphml><key id='w' for='node' attr.name='wing'/>{}<graph edgedefault='undirected'>{}\
         <edge source='a' target='b'>{}</edge><edge source='b' target='c'>{}</edge></graph></graphml>",
        declared.collect::<String>(),
        [node("a", "x"), node("b", "y"), node("c", "x")].concat(),
        data(first),
        data(second),
    )
}

#[test]
fn attributes_take_the_same_flags_as_columns() {
    let file = graphml(
        &["layer", "km", "cost", "year"],
        &["p", "2", "5", "2001"],
        &["p", "3", "", "2002"],
    );
    check(&[
        (&file, "", "f: a-b b-c // --columns graph=layer"),
        (&file, "columns=graph=layer,weight=km", "p: a-b=2 b-c=3"),
        (&file, "window=1", "2001: a-b; 2002: b-c"),
        (&file, "variable=km,cost", "km: a-b=2 b-c=3; cost: a-b=5"),
        (&file, "columns=graph=cost", "5: a-b // skipped 1 edge without the attribute"),
        (&file, "group-column=wing", "a/x|b/y|c/x :: f: a-b b-c"),
        (&file, "label-column=wing", "a=x|b=y|c=x :: f: a-b b-c"),
        (&file, "group-column=floor", "!no attribute \"floor\", and only id, wing"),
        (&file, "columns=graph=kind", "!no column is called \"kind\""),
        (&file, "columns=source,target,weight", "f: a-b b-c // --columns has no effect"),
    ]);
    check(&[(
        "a b {'kind': 'x, y', 'km': np.float64(2.5)}\n",
        "columns=graph=kind,weight=km",
        "x, y: a-b=2.5",
    )]);
}

#[test]
fn the_weight_is_the_attribute_that_is_meant() {
    check(&[
        (graphml(&["value"], &["kin"], &["work"]), "", "f: a-b b-c"),
        (graphml(&["value"], &["2"], &[""]), "", "f: a-b=2 b-c"),
        (graphml(&["weight"], &["NaN"], &["2"]), "", "f: b-c=2 a?b"),
        (
            graphml(&["Weight", "weight"], &["7", "2"], &["8", "3"]),
            "",
            "f: a-b=2 b-c=3 // ignored \"Weight\"",
        ),
        (graphml(&["Weight", "weight"], &["7", ""], &["", "3"]), "", "f: a-b=7 b-c=3"),
        (
            graphml(&["weight"], &["heavy"], &["2"]),
            "",
            "!line 1: the weight \"heavy\" is no number",
        ),
    ]);
}

#[test]
fn node_link_files_of_graphology_and_d3() {
    check(&[
        (
            r#"{"options": {"type": "mixed"}, "attributes": {"name": "g"},
                "nodes": [{"key": "p", "attributes": {"label": "P"}}, {"key": "q"}, {"key": "r"}],
                "edges": [{"source": "p", "target": "q", "attributes": {"weight": 2}},
                          {"source": "q", "target": "r", "undirected": true}]}"#,
            "",
            "p=P|q|r :: g: p>q=2 q>r r>q",
        ),
        (
            r#"{"nodes": [{"name": "x"}, {"name": "y"}, {"name": "x"}], "links": [{"source": 2, "target": 1}]}"#,
            "",
            "0=x|1=y|2=x :: f: 1-2",
        ),
        (
            r#"{"nodes": [{"id": "NA"}, {"id": "q"}], "links": [{"source": "NA", "target": "q", "value": "kin"},
                {"source": "q", "target": "q", "weight": NaN}]}"#,
            "",
            "f: NA-q",
        ),
    ]);
}

#[test]
fn graphs_whose_numbers_contradict_their_labels_are_joined_by_label() {
    let graph = |first: &str, second: &str, third: &str| {
        let nodes = format!(
            r#"[{{"id": 0, "label": "{first}"}}, {{"id": 1, "label": "{second}"}}, {{"id": 2, "label": "{third}"}}]"#
        );
        format!(r#"{{"nodes": {nodes}, "links": [{{"source": 0, "target": 1}}]}}"#)
    };
    check(&[
        (
            format!("[{}, {}]", graph("p", "q", "r"), graph("r", "q", "p")),
            "",
            "p|q|r :: 1: p-q; 2: q-r",
        ),
        (
            format!("[{}, {}]", graph("p", "q", "r"), graph("p", "q", "r")),
            "",
            "0=p|1=q|2=r :: 1: 0-1; 2: 0-1",
        ),
    ]);
}

use super::{check, read};

#[test]
fn with_and_without_labels() {
    check(&[
        ("0 2 0\n2 0 1\n0 1 0\n", "", "f: 0-1=2 1-2"),
        ("b,a,c\n0,2,0\n2,0,1\n0,1,0\n", "", "f: b-a=2 a-c"),
        ("b,0,2,0\na,2,0,1\nc,0,1,0\n", "", "f: b-a=2 a-c"),
        (",b,a,c\nb,0,2,0\na,2,0,1\nc,0,1,0\n", "", "f: b-a=2 a-c"),
        ("id;b;a;c\nb;0;2,5;0\na;2,5;0;1\nc;0;1;0\n", "", "f: b-a=2.5 a-c"),
        ("b a c\nb 0 2 0\na 2 0 1\nc 0 1 0\n", "", "f: b-a=2 a-c"),
        ("\"\",\"7\",\"3\",\"9\"\n\"7\",0,2,0\n\"3\",2,0,1\n\"9\",0,1,0\n", "", "f: 7-3=2 3-9"),
        ("7 3 9\n7 0 2 0\n3 2 0 1\n9 0 1 0\n", "", "f: 7-3=2 3-9"),
        (",X7,X3,X9\n7,0,2,0\n3,2,0,1\n9,0,1,0\n", "", "f: 7-3=2 3-9"),
        (",b,a,c\n1,0,2,0\n2,2,0,1\n3,0,1,0\n", "", "f: b-a=2 a-c"),
        ("0,1,2\n0,2,0\n2,0,1\n0,1,0\n", "", "f: 0-1=2 1-2"),
        (",c,b,a\nb,0,0,2\na,1,2,0\nc,0,0,1\n", "", "f: b-a=2 a-c"),
        (",n1,n2,n3\nn1,0,2,0\nn2,2,0,1\nn3,0,1,0\n", "", "f: n1-n2=2 n2-n3"),
        ("# i j k\n0 .5 0\n.5 0 1\n0 1 0\n", "", "f: 0-1=0.5 1-2 // labels from the last comment"),
        (",i,j,k\ni,0,2,0\nj,2,0,1\nk,0,1,0\n", "", "f: i-j=2 j-k"),
        ("1,0,0,1\n2,0,0,1\n3,1,1,0\n", "", "f: 1-3 2-3"),
        ("x,x,y\n0,2,0\n2,0,1\n0,1,0\n", "", "f: 0-1=2 1-2 // repeated"),
        (
            ",a,b,c\nb,0,2,0\nd,2,0,1\nc,0,1,0\n",
            "",
            "!Give the rows and the columns the same labels",
        ),
    ]);
}

#[test]
fn direction_follows_from_symmetry() {
    check(&[
        ("0 1000000.5\n1000001.5 0\n", "", "f: 0-1=1000001"),
        ("0 2\n3 0\n", "", "f: 0>1=2 1>0=3"),
        ("0 2\n3 0\n", "undirected", "f: 0-1=2.5 // mean of its two weights"),
        ("0 2 3\n0 0 4\n0 0 0\n", "", "f: 0-1=2 0-2=3 1-2=4 // mirrored"),
        ("0 2 3\n0 0 4\n0 0 0\n", "directed", "f: 0>1=2 0>2=3 1>2=4"),
        (",,\n2,,\n3,4,\n", "", "f: 0-1=2 0-2=3 1-2=4 // mirrored"),
        (",2,3\n,,4\n,,\n", "", "f: 0-1=2 0-2=3 1-2=4 // mirrored"),
        ("[[[0,1],[0,0]], [[0,0],[1,0]]]", "", "1: 0>1; 2: 1>0"),
    ]);
}

#[test]
fn a_rare_slip_in_the_last_printed_digit_is_rounding() {
    let is_directed = |slips: &dyn Fn(usize, usize) -> bool| {
        let row = |u| {
            (0..20).map(|v| if slips(u, v) { "0.1235 " } else { "0.1234 " }).collect::<String>()
                + "\n"
        };
        read((0..20).map(row).collect::<String>(), "").unwrap().is_directed()
    };
    assert!(!is_directed(&|u, v| (u, v) == (3, 7)));
    assert!(is_directed(&|u, v| u < v));
}

#[test]
fn missing_and_faulty_cells() {
    check(&[
        (
            "Inf,NaN,0.5\nNA,-Inf,\n0.5,,Inf\n",
            "",
            "f: 0-2=0.5 // 4 cells with NaN, NA or nothing read as no edge | 3 cells with Inf",
        ),
        ("0,0.5,Inf\n0.5,0,1\n1,1,0\n", "", "!line 1, row 1, column 3: the weight is Inf"),
        (",a,b,c,d\na,0,2,3,4\nb,2,0,5,6\nc,3,5,0,7\n", "", "!make no square matrix"),
        ("0 1 1\n1 0\n1 1 0\n", "", "!line 2: row 2 has 2 numbers"),
        ("0 1 1\n1 0 1 1\n1 1 0\n", "", "!line 2"),
        ("0 1 1 0\n1 0 1 1\n", "", "!2 rows of 4 cells make no square matrix"),
        (
            "0 .1 .2 .3\n.1 0 .4 .5\n.2 .4 0 x\n.3 .5 .6 0\n",
            "",
            "!line 3: \"x\" in column 4 is no number",
        ),
    ]);
}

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
            "f: 0-2=0.5 0?1 // 2 cells with NaN, NA or nothing read as no edge | 3 cells with Inf",
        ),
        ("0,0.5,Inf\n0.5,0,1\n1,1,0\n", "", "!line 1, row 1, column 3: the weight is Inf"),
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

#[test]
fn a_region_of_empty_cells_stays_a_vertex() {
    check(&[
        (
            "0,2,3,\n2,0,4,\n3,4,0,\n,,,\n",
            "",
            "0|1|2|3 :: f: 0-1=2 0-2=3 1-2=4 0?3 1?3 2?3 3?3 // kept 1 row",
        ),
        (",,,\n,0,2,3\n,2,0,4\n,3,4,0\n", "", "0|1|2|3 :: f: 1-2=2 1-3=3 2-3=4 0?0 0?1 0?2 0?3"),
        (
            "0\t\t2\t3\n\t\t\t\n2\t\t0\t4\n3\t\t4\t0\n",
            "",
            "0|1|2|3 :: f: 0-2=2 0-3=3 2-3=4 0?1 1?1 1?2 1?3",
        ),
        (
            "p,q,r,s\n0,,2,3\n,,,\n2,,0,4\n3,,4,0\n",
            "",
            "p|q|r|s :: f: p-r=2 p-s=3 r-s=4 p?q q?q q?r q?s",
        ),
        (
            "p,q,r,s\n0,2,3,\n2,0,4,\n3,4,0,\n,,,\n",
            "",
            "p|q|r|s :: f: p-q=2 p-r=3 q-r=4 p?s q?s r?s s?s",
        ),
        (
            "p,q,r,s,\n0,,2,3,\n,,,,\n2,,0,4,\n3,,4,0,\n",
            "",
            "p|q|r|s :: f: p-r=2 p-s=3 r-s=4 p?q q?q q?r q?s",
        ),
        (
            "p,q,r,s\n-,,-,-\n0,,2,3\n,,,\n2,,0,4\n3,,4,0\n",
            "",
            "p|q|r|s :: f: p-r=2 p-s=3 r-s=4 p?q q?q q?r q?s",
        ),
        // A stray row or a stray column alone is no vertex.
        ("0,2,3\n2,0,4\n3,4,0\n,,\n", "", "0|1|2 :: f: 0-1=2 0-2=3 1-2=4"),
        ("0,2,3,\n2,0,4,\n3,4,0,\n", "", "0|1|2 :: f: 0-1=2 0-2=3 1-2=4"),
    ]);
}

#[test]
fn what_stands_around_a_matrix() {
    const SAME: &str = "p|q|r :: f: p-q=2 q-r=3";
    check(&[
        (",p,q,r,note\np,0,2,0,seen\nq,2,0,3,\nr,0,3,0,\n", "", SAME),
        (",p,q,r,note\np,0,2,0,\nq,2,0,3,\nr,0,3,0,\n", "", SAME),
        (",p,q,r\np,0,2,0\nq,2,0,3,odd one\nr,0,3,0\n", "", SAME),
        (",p,q,r,Total\np,0,2,0,2\nq,2,0,3,5\nr,0,3,0,3\n", "", SAME),
        (",left,left,right\n,p,q,r\np,0,2,0\nq,2,0,3\nr,0,3,0\n", "", SAME),
        (",p,q,r\n,mm,mm,mm\np,0,2,0\nq,2,0,3\nr,0,3,0\n", "", SAME),
        (",p,q,r\nregion,,,\np,0,2,0\nq,2,0,3\nr,0,3,0\n", "", SAME),
        (",,left,,right\n,,p,q,r\nleft,p,0,2,0\n,q,2,0,3\nright,r,0,3,0\n", "", SAME),
        (",,1,2,3\n,,p,q,r\n1,p,0,2,0\n2,q,2,0,3\n3,r,0,3,0\n", "", SAME),
        (",p,q,r,note\n,-,-,-,\np,0,2,0,seen\nq,2,0,3,seen\nr,0,3,0,seen\n", "", SAME),
        ("p,q,r,name\n0,2,0,p\n2,0,3,q\n0,3,0,r\n", "", SAME),
        ("p,q,r\n0,2,0,p\n2,0,3,q\n0,3,0,r\n", "", SAME),
        (",p,q,r\np,0,2,0\nq,2,0,3\nr,0,3,0\nCounted in May,,,\n", "", SAME),
        (",p,q,r\np,#DIV/0!,2,0\nq,2,#VALUE!,3\nr,0,3,#NUM!\n", "", SAME),
        ("#DIV/0! .5 0\n.5 #DIV/0! 3\n0 3 #DIV/0!\n", "", "f: 0-1=0.5 1-2=3 // 3 cells with NaN"),
        ("0 .5 0\n.5 0 3\n0 3 0\n", "window=1h", "f: 0-1=0.5 1-2=3 // --window has no effect"),
    ]);
}

#[test]
fn a_labelled_table_that_is_not_square_runs_from_rows_to_columns() {
    check(&[
        (
            ",x,y\np,1,0\nq,0,2\nr,3,4\n",
            "",
            "p|q|r|x|y :: 3×2 f: p>x q>y=2 r>x=3 r>y=4 // two-mode",
        ),
        (",x,y,note\np,1,0,seen\nq,0,2,seen\nr,3,0,seen\n", "", "3×2 f: p>x q>y=2 r>x=3"),
        ("bee,x,y,z\np,1,0,0\nq,0,2,5\n", "", "2×3 f: p>x q>y=2 q>z=5"),
        (",p,q,r\np,0,2,3\nq,4,0,0\n", "", "p|q|r :: f: p>q=2 p>r=3 q>p=4 r?p r?q r?r"),
        (",x,y\np,1,0\nq,0,2\nr,0,0\n", "undirected", "p|q|r|x|y :: f: p-x q-y=2"),
    ]);
}

#[test]
fn a_triangle_beside_a_full_matrix_is_mirrored() {
    check(&[
        (
            "[[[0,1,2],[1,0,3],[2,3,0]], [[0,4,5],[0,0,6],[0,0,0]]]",
            "",
            "1: 0-1 0-2=2 1-2=3; 2: 0-1=4 0-2=5 1-2=6",
        ),
        (
            "[[[0,1,2],[7,0,0],[0,0,0]], [[0,4,0],[0,0,0],[0,0,0]]]",
            "",
            "1: 0>1 0>2=2 1>0=7; 2: 0>1=4",
        ),
    ]);
}

#[test]
fn signs_distances_and_a_towering_diagonal() {
    check(&[
        ("0 -2 1\n-2 0 0\n1 0 0\n", "absolute", "f: 0-1=2 0-2"),
        ("0 5 0\n5 0 2\n0 2 0\n", "dissimilarity", "f: 0-0=5 0-2=5 1-1=5 1-2=3 2-2=5"),
        ("0 5 NA\n5 0 2\nNA 2 0\n", "dissimilarity no-loops", "f: 1-2=3 0?2"),
        ("0 5 0\n0 0 2\n0 0 0\n", "dissimilarity no-loops", "f: 0-2=5 1-2=3"),
        ("[[[0,1],[1,0]], [[0,4],[4,0]]]", "dissimilarity no-loops", "1: 0-1=3; 2:"),
        (
            "from,to,weight\n1,2,0\n2,3,4\n1,3,1\n2,4,0\n3,4,0\n",
            "dissimilarity",
            "f: 1-2=4 1-3=3 2-4=4 3-4=4",
        ),
        ("0 0 0\n0 0 0\n0 0 0\n", "dissimilarity", "f: // all distances are equal"),
        ("9 .5 0\n.5 9 0\n0 0 9\n", "", "f: 0-0=9 0-1=0.5 1-1=9 2-2=9 // --no-loops"),
    ]);
    assert_eq!(read("1 .5 0\n.5 1 0\n0 0 1\n", "").unwrap().source().notes(), [""; 0]);
}

#[test]
fn labels_that_are_numbers_are_no_weights() {
    const RIGHT: &str = "f: 11-14=0.5 14-20=2";
    check(&[
        (",11,14,20\n11,,.5,0\n14,.5,,2\n20,0,2,\n", "", RIGHT),
        (",11,14,20\n11,,.5,0\n14,,,2\n20,,,\n", "", RIGHT),
        (",11,14,20\n11,,1,0\n14,1,,2\n20,0,2,\n", "", "f: 11-14 14-20=2"),
        (",11,14,20,Total\n11,0,.5,0,.5\n14,.5,0,2,2.5\n20,0,2,0,2\n", "", RIGHT),
        ("11,14,20,name\n0,.5,0,11\n.5,0,2,14\n0,2,0,20\n", "", RIGHT),
        ("Table 1, wave 2\n,11,14,20\n11,0,.5,0\n14,.5,0,2\n20,0,2,0\n", "", RIGHT),
        ("side,,L,L,R\nroi,,11,14,20\nL,11,0,.5,0\nL,14,.5,0,2\nR,20,0,2,0\n", "", RIGHT),
        (
            "a\n,11,14,20\n11,0,1,0\n14,1,0,0\n20,0,0,0\nb\n,11,14,20\n11,0,0,1\n14,0,0,0\n20,1,0,0\n",
            "",
            "a: 11-14; b: 11-20",
        ),
        // Miles along one road.
        (
            ",3,5,9\n3,,2,6\n5,2,,4\n9,6,4,\n",
            "",
            "f: 0-1=3 0-2=5 0-3=9 1-2=2 1-3=6 2-3=4 // if they are labels",
        ),
    ]);
}

#[test]
fn sums_are_known_by_their_values_and_a_triangle_by_its_labels() {
    const RIGHT: &str = "p|q|r :: f: p-q=2 p-r q-r=3";
    check(&[
        (",p,q,r,All\np,0,2,1,3\nq,2,0,3,5\nr,1,3,0,4\nAll,3,5,4,12\n", "", RIGHT),
        (",p,q,r,Grad\np,0,2,1,3\nq,2,0,3,5\nr,1,3,0,4\n", "", RIGHT),
        (",p,q,r\np,0,2,1\nq,2,0,3\nr,1,3,0\nSomme,3,5,4\n", "", RIGHT),
        (",p,q\nq,2,\nr,1,3\n", "", RIGHT),
        (",q,r\np,2,1\nq,,3\n", "", RIGHT),
        (
            ",p,q,r,s\np,0,2,1,3\nq,2,0,3,5\nr,1,3,0,4\ns,3,5,4,0\n",
            "",
            "f: p-q=2 p-r p-s=3 q-r=3 q-s=5 r-s=4",
        ),
    ]);
}

//! Numbers and dates as people write them, and the errors that name one.

use crate::sandbox::Sandbox;
use awb::{Layout, Tree};
use proptest::prelude::*;
use serde_json::json;

/// Fills the holes with `rows`, whose column `v` has these cells, and with `a` and `b` as the first two.
fn text(cells: &[&str], holes: &str) -> Result<String, String> {
    let rows: Vec<_> = cells.iter().map(|cell| json!({"v": cell})).collect();
    let holes = holes.replace("$a", "rows[0].v").replace("$b", "rows[1].v");
    Tree::sow(format!("<template awb-text=\"{holes}\"></template>"))
        .with_data(json!({"rows": rows}))
        .fill(".")
        .serialize(Layout::SOURCE)
        .map_err(|error| error.message().to_owned())
}

const SORTED: &str = "{rows|sort(attribute='v')|join(' | ', attribute='v')}";

#[track_caller]
fn assert_sorts(ordered: &[&str]) {
    let reversed: Vec<_> = ordered.iter().rev().copied().collect();
    assert_eq!(text(&reversed, SORTED), Ok(ordered.join(" | ")));
}

#[track_caller]
fn assert_refused(cells: &[&str], holes: &str, words: &str) {
    let error = text(cells, holes).unwrap_err();
    assert!(error.contains(words), "{cells:?} {holes}: {error}");
}

#[test]
fn a_figure_is_calculated_with_where_its_column_leaves_no_doubt() {
    for (cells, doubled) in [
        (&["4,50"][..], "9.0"),
        (&["$12.50"], "25.0"),
        (&["-$1,200.25"], "-2400.5"),
        (&["($3.00)"], "-6.0"),
        (&["−7"], "-14"),
        (&["1.234,50 €"], "2469.0"),
        (&["CHF 1'200.–"], "2400"),
        (&["1\u{202f}200,5 kr"], "2401.0"),
        (&["₹1,23,456"], "246912"),
        (&["$9,000"], "18000"),
        (&["9,000", "1,250,000"], "18000"),
        (&["9,000", "12.5"], "18000"),
        (&["9,000", "850"], "18000"),
        (&["9,000", "4,5"], "18.0"),
        (&["9.000", "4,5"], "18000"),
        (&["9.000", "850"], "18.0"),
    ] {
        assert_eq!(text(cells, "{$a * 2}").as_deref(), Ok(doubled), "{cells:?}");
    }
    assert_eq!(
        text(
            &["4,50", "12,25", ""],
            "{$a + $b} {-$a} {rows|sum('v')} {$a|float} {$b|int} {$b|round(1)} {'%s=%.1f'|format('x', $a)} \
             {$a == 4.5} {$a < $b} {rows|selectattr('v', 'gt', 5)|length} {$a}"
        )
        .as_deref(),
        Ok("16.75 -4.5 16.75 4.5 12 12.2 x=4.5 true true 1 4,50")
    );
}

#[test]
fn a_figure_in_doubt_is_refused_with_the_cause() {
    assert_refused(
        &["9,000", "12,000"],
        "{$a * 2}",
        "`9,000` could be 9000 or 9.0",
    );
    assert_refused(&["9,000", "12,000"], "{rows|sum('v')}", "could be");
    assert_refused(&["9,000", "12,000"], "{$a > 1000}", "could be");
    assert_refused(&["9,000", "12,000"], "{$a|int(0)}", "could be");
    assert_refused(&["9.000", "1,5", "1.5"], "{$a * 2}", "could be");
    assert_refused(&["1,250", "20"], SORTED, "`1,250` could be");
    assert_refused(&["15%"], "{$a * 2}", "`15%` has the unit `%`");
    assert_refused(&["$5", "€4"], "{$a + $b}", "another currency");
    assert_refused(&["$5", "€4"], "{rows|sum('v')}", "another currency");
    assert_refused(&["$5", "€4"], SORTED, "another currency");
    assert_refused(&["n/a", "4"], "{$a * 2}", "`n/a` is not a number");
    assert_refused(
        &["n/a", "4"],
        "{(rows|max(attribute='v')).v}",
        "`n/a` is not a number",
    );
    assert_refused(&["", "4"], "{$a + $b}", "an empty text is not a number");
    assert_refused(&["Oak"], "{$a|round}", "`Oak` cannot be used");
}

#[test]
fn words_are_still_joined_repeated_and_sorted_as_text() {
    assert_eq!(
        text(
            &["★", "2XL", "XS"],
            "{$a * 2} {$a + $b} {(1 + 2) + 'a'} {1 + 2 + 'a'}"
        )
        .as_deref(),
        Ok("★★ ★2XL 3a 12a")
    );
    assert_eq!(text(&["1,2", "1,20"], "{$a == $b}").as_deref(), Ok("false"));
    assert_sorts(&["$10 Store", "$9", "Dune", "March 5, 2024", "Oak"]);
    assert_sorts(&["10a", "9b"]);
    assert_sorts(&["10.0.0.1", "192.168.100.200", "192.168.101.100"]);
}

#[test]
fn figures_sort_by_their_number() {
    assert_sorts(&["9,000", "12,000"]);
    assert_sorts(&["", "-$3", "$9.50", "$12", "$1,200", "n/a"]);
    assert_sorts(&["4,50", "12,25", "1.200"]);
    assert_sorts(&["9%", "12.5%"]);
    assert_sorts(&["9 kg", "12 kg"]);
    assert_eq!(
        text(
            &["9,000", "12,000"],
            "{rows|map(attribute='v')|max} {$a > 5} {$a < $b}"
        )
        .as_deref(),
        Ok("12,000 true true")
    );
}

#[test]
fn a_cell_stays_in_its_column_and_its_table() {
    assert_eq!(
        text(
            &["1.250 kg", "1,250 kg", "4,5 kg"],
            "{$a|replace('kg', '')|trim * 2} {$b|replace(' kg', '')|replace(',', '.') * 2}"
        )
        .as_deref(),
        Ok("2500 2.5")
    );
    assert_sorts(&["$9,000", "$12,000", "POA", "POA", "POA"]);
    assert_sorts(&["–5", "3"]);
    assert_eq!(
        text(
            &["3,1", "3,10", "3.5", "3.50"],
            "{rows|groupby('v')|length}"
        )
        .as_deref(),
        Ok("3")
    );
    assert_eq!(
        text(&[], "{[dict(t=['3.1', '3.10'])]|groupby('t')|length}").as_deref(),
        Ok("2")
    );
    assert_refused(
        &["b", "A"],
        "{'%s %d'|format($a, $b)}",
        "`A` is not a number",
    );
    let table = Sandbox::new(&[("f.csv", "fee;count\n4,50;1.200\n3,20;950\n")]);
    let sum = table.awb(
        &["--data", "f.csv", "--fill"],
        "<p awb-text=\"{items|sum('count')}\">",
    );
    sum.fails(&["`1.200` could be 1.2 or 1200"]);
}

#[test]
fn dates_sort_by_their_instant() {
    assert_sorts(&[
        "2023-9-5",
        "Oct 2023",
        "2023/10/06",
        "7 October 2023",
        "Oct. 8th, 2023 9:05 am",
        "October 8, 2023 at 1:00 PM",
        "October 8, 2023, 2:00 p.m.",
        "09.10.2023",
        "Tue, 10 Oct 2023 23:00:00 +0900",
        "2023-10-10 16:30 Europe/Oslo",
        "2023-10-10T17:00[Europe/Oslo]",
        "2023-10-10 15:15:00 UTC",
        "2023-10-10 11:30:00 -0400",
        "2023-10-10 09:00 PDT",
        "2023-10-10T16:00:00.5Z",
        "11-Oct-2023",
        "soon",
    ]);
    assert_sorts(&["04/02/2025", "02/03/2025", "25/03/2025"]);
    assert_sorts(&["02/03/2025", "03/25/2025", "04/02/2025"]);
    assert_refused(&["04/02/2025", "02/03/2025"], SORTED, "could be");
    assert_refused(&["5-Mar-24", "1-Feb-25"], SORTED, "four digits");
    assert_refused(&["5. März 2024", "12. Januar 2024"], SORTED, "in English");
    assert_refused(&["3/5/24", "3/6/24"], SORTED, "four digits");
    assert_refused(&["2024-03-05 10:00 IST"], SORTED, "`IST` names no one zone");
    let cells = ["2025-05-02T01:00:00+09:00", "2025-05-01T20:00:00-04:00"];
    assert_eq!(
        text(&cells, "{$a < $b} {$a >= '2025-05-02'}").as_deref(),
        Ok("true true")
    );
}

#[test]
fn a_date_has_parts_and_formats_in_any_spelling() {
    let cells = [
        "2021-06-07 21:15:00 Europe/Oslo",
        "Jan 2, 2020",
        "2021-12-31T23:00:00-05:00",
    ];
    for (holes, expected) in [
        (
            "{rows.0.v.year}-{rows.0.v.month}-{rows.0.v.day} {$b.year + 1}",
            "2021-6-7 2021",
        ),
        (
            "{$a|datetimeformat(format='iso')} {$b|dateformat(format='short')}",
            "2021-06-07T21:15:00+02:00 2020-01-02",
        ),
        ("{$a|timeformat(tz='America/New_York')}", "15:15"),
        ("{$b|dateformat(tz='America/New_York')}", "Jan 2 2020"),
        (
            "{rows|groupby('v.year')|map(attribute='list')|map('length')|join}",
            "12",
        ),
        (
            "{rows|map(attribute='v.month')|join(' ')} {rows|join(' ', attribute='v.day')}",
            "6 1 12 7 2 31",
        ),
        (
            "{rows|selectattr('v.year', 'eq', 2021)|length} {rows|unique(attribute='v.year')|length}",
            "2 2",
        ),
        (
            "{rows|map(attribute='v')|map('dateformat', format='%y')|join}",
            "212021",
        ),
        ("{dict(year=7).year} {'Oak'.year|default('-')}", "7 -"),
    ] {
        assert_eq!(text(&cells, holes).as_deref(), Ok(expected), "{holes}");
    }
    assert_eq!(
        text(&["04/02/2025"], "{rows.0.v.year}").as_deref(),
        Ok("2025")
    );
    assert_refused(
        &["04/02/2025"],
        "{rows.0.v.month}",
        "2025-04-02 or 2025-02-04",
    );
    assert_refused(&["soon"], "{rows.0.v.year}", "`soon` is not a date");
    assert_refused(
        &["2025-01-01", "soon"],
        "{rows|groupby('v.year')}",
        "`soon` is not a date",
    );
    assert_refused(
        &["2025-02-30"],
        "{$a|dateformat}",
        "for `rows.0.v`: in `rows[0].v|dateformat`: `2025-02-30`",
    );
}

#[test]
fn a_date_input_takes_any_sure_spelling() {
    let form = Tree::sow("<input awb-bind=form name=day type=date>")
        .with_data(json!({"form": {"day": "March 5, 2024 9:00 Europe/Oslo"}}))
        .fill(".");
    assert_eq!(
        form.serialize(Layout::SOURCE).unwrap(),
        r#"<input name=day type=date value="2024-03-05">"#
    );
}

#[test]
fn an_error_names_the_file_and_the_row() {
    let sandbox = Sandbox::new(&[
        (
            "f.csv",
            "Boats\n\nname,day,fee\nSkiff,2025-03-14,\n\nBarge,soon,\nTug,soon,4\n",
        ),
        ("f.jsonl", "{\"day\": \"2025-03-14\"}\n\n{\"day\": null}\n"),
        (
            "d.yaml",
            "due: soon\nboats: [{day: 2025-03-14}, {day: soon}]",
        ),
        ("p/a.md", "---\nday: 2025-03-14\n---\n"),
        ("p/b.md", "---\ntitle: B\n---\n"),
        ("m/a.txt.thru.jinja", "\n{{ items[2].day|dateformat }}"),
    ]);
    for (data, each, holes, place) in [
        (
            "f.csv",
            "items",
            "{b.day|dateformat}",
            "`day` in row 2 (line 6) of f.csv",
        ),
        (
            "f.csv",
            "items[1:]",
            "{b.fee + 1}",
            "`fee` in row 2 (line 6) of f.csv",
        ),
        (
            "f.csv",
            "items|map(attribute='day')|reverse",
            "{b|dateformat}",
            "row 3 (line 7) of f.csv",
        ),
        (
            "f.jsonl",
            "items",
            "{b.day|dateformat}",
            "row 2 (line 3) of f.jsonl",
        ),
        (
            "d.yaml",
            "boats",
            "{b.day|dateformat}",
            "`day` in row 2 of `boats` in d.yaml",
        ),
        ("d.yaml", "boats", "{due|dateformat}", "`due` in d.yaml"),
        (
            "p",
            "items|reverse",
            "{b.day}",
            "b.md: there is no value `b.day`",
        ),
    ] {
        let template = format!("<p awb-each=\"b in {each}\" awb-text=\"{holes}\"></p>");
        sandbox
            .awb(&["--data", data, "--fill"], template)
            .fails(&[place]);
    }
    sandbox
        .awb(&["--data", "f.csv", "--build", "m", "o"], "")
        .fails(&["line 2", "row 3 (line 7) of f.csv", "`soon`"]);
}

proptest! {
    #![proptest_config(crate::soup::seeded(200))]

    #[test]
    fn a_column_in_any_custom_adds_up_or_is_refused(
        numbers in prop::collection::vec(0..3_000_000u64, 1..5),
        decimals in 0..4usize,
        marks in prop::sample::select(vec![(",", "."), (".", ","), (" ", ","), ("'", "."), ("", ",")]),
    ) {
        let (group, mark) = marks;
        let scale = 10u64.pow(decimals as u32);
        let spell = |number: &u64| {
            let whole = (number / scale).to_string();
            let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(|digits| str::from_utf8(digits).unwrap()).collect();
            let fraction = format!("{mark}{:0decimals$}", number % scale);
            format!("{}{} €", groups.join(group), if decimals > 0 { &fraction } else { "" })
        };
        let cells: Vec<_> = numbers.iter().map(spell).collect();
        let cells: Vec<_> = cells.iter().map(String::as_str).collect();
        match text(&cells, "{rows|sum('v')}") {
            Ok(sum) => {
                let expected = numbers.iter().sum::<u64>() as f64 / scale as f64;
                prop_assert!((sum.parse::<f64>().unwrap() - expected).abs() < 1e-6, "{cells:?} {sum}");
            }
            // Only a lone mark before three digits can be in doubt.
            Err(error) => prop_assert!(error.contains("could be") && decimals % 3 == 0, "{cells:?} {error}"),
        }
    }
}

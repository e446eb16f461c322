//! The diagram on screen: which form it takes, where it goes, and that it holds still.

use std::collections::BTreeMap;

use crate::support::{Folder, screen};

/// The pane whose title starts with Diagram, or the last of two, borders included.
#[derive(Debug, PartialEq)]
struct DiagramPane {
    left: usize,
    top: usize,
    rows: Vec<Vec<char>>,
}

impl DiagramPane {
    #[track_caller]
    fn on(screen: &str) -> Self {
        let lines: Vec<&str> = screen.lines().collect();
        let top = lines.iter().rposition(|line| line.contains("╭ Diagram"));
        let top = top.unwrap_or_else(|| panic!("there is no diagram in\n{screen}"));
        let (before, border) = lines[top].split_at(lines[top].rfind("╭ Diagram").unwrap());
        let left = before.chars().count();
        let width = border.chars().position(|c| c == '╮').unwrap() + 1;
        let cut = |line: &&str| line.chars().skip(left).take(width).collect::<Vec<char>>();
        let mut rows: Vec<_> = lines[top..].iter().map(cut).collect();
        rows.truncate(rows.iter().position(|row| row[0] == '╰').unwrap() + 1);
        DiagramPane { left, top, rows }
    }

    fn text(&self) -> String {
        self.rows.iter().map(|row| String::from_iter(row) + "\n").collect()
    }

    fn is_whole(&self) -> bool {
        !self.text().contains("more") && !self.text().contains("left out")
    }

    fn outline(&self) -> [usize; 4] {
        [self.left, self.top, self.rows[0].len(), self.rows.len()]
    }

    /// The column and row of each name that is a capital and then digits.
    fn states(&self) -> BTreeMap<String, (usize, usize)> {
        let mut states = BTreeMap::new();
        for (y, row) in self.rows.iter().enumerate() {
            for (x, initial) in row.iter().enumerate().filter(|(_, c)| "SDM".contains(**c)) {
                let digits: String = row[x + 1..].iter().take_while(|c| c.is_numeric()).collect();
                if !digits.is_empty() {
                    states.insert(format!("{initial}{digits}"), (x, y));
                }
            }
        }
        states
    }
}

/// A JFLAP file of states at these places, each leading to the next.
fn chain_at(places: &[(i32, i32)]) -> String {
    let mut body = String::new();
    for (id, (x, y)) in places.iter().enumerate() {
        let mark = if id == 0 { "<initial/>" } else { "<final/>" };
        body += &format!(r#"<state id="{id}" name="S{id}"><x>{x}</x><y>{y}</y>{mark}</state>"#);
    }
    for to in 1..places.len() {
        let from = to - 1;
        body += &format!("<transition><from>{from}</from><to>{to}</to><read>a</read></transition>");
    }
    format!("<structure><type>fa</type><automaton>{body}</automaton></structure>")
}

#[test]
fn a_diagram_shrinks_before_it_scrolls_and_scrolls_before_it_goes() {
    let at = |size| screen(&format!("'(a|b)*abb(c|d)*' abb --size {size}"), "");
    let [large, compact, scrolling] = ["200x50", "100x30", "64x22"].map(at);
    let [in_large, in_compact] = [&large, &compact].map(|screen| DiagramPane::on(screen));
    assert!(in_large.is_whole() && in_large.text().contains('┌'), "{large}");
    assert!(in_compact.is_whole() && in_compact.text().contains("(4)"), "{compact}");
    assert!(DiagramPane::on(&scrolling).text().contains("more"), "{scrolling}");
    for screen in [&large, &compact, &scrolling] {
        assert_eq!(screen.matches("╭ ").count(), large.matches("╭ ").count(), "{screen}");
    }
}

#[test]
fn a_long_machine_folds_to_stay_whole() {
    let pane = DiagramPane::on(&screen("abcdefghijklmno a --size 80x24", ""));
    assert!(pane.is_whole() && pane.text().contains('◀'), "{}", pane.text());
}

#[test]
fn the_authors_arrangement_gives_way_only_to_make_the_diagram_whole() {
    let upwards: Vec<_> = (0..6).map(|index| (100, 900 - 150 * index)).collect();
    let folder = Folder::new().with("tower.jff", chain_at(&upwards));
    let at = |size| DiagramPane::on(&folder.screen(&format!("tower.jff a --size {size}"), ""));
    let [roomy, cramped] = ["120x40", "80x24"].map(at);
    assert!(roomy.is_whole() && cramped.is_whole());
    assert!(roomy.states()["S5"].1 < roomy.states()["S0"].1, "{}", roomy.text());
    assert!(cramped.states()["S1"].0 > cramped.states()["S0"].0, "{}", cramped.text());
}

#[test]
fn neither_the_pane_nor_a_state_moves_between_steps() {
    for view in ["run", "dfa", "regex", "no-epsilon", "complement", "reverse", "star"] {
        for size in ["80x24", "120x36"] {
            let arguments = format!("@n4 abba --view {view} --size {size}");
            let at = |step| DiagramPane::on(&screen(&arguments, &"right ".repeat(step)));
            let first = at(0);
            let mut seen = first.states();
            for step in [1, 2, 3, 5, 8, 12, 17, 40] {
                let pane = at(step);
                let context = format!("{arguments}, step {step}\n{}", pane.text());
                assert_eq!(pane.outline(), first.outline(), "{context}");
                for (name, place) in pane.states() {
                    assert_eq!(*seen.entry(name).or_insert(place), place, "{context}");
                }
            }
        }
    }
}

#[test]
fn an_excerpt_fills_its_pane_and_mostly_holds_still() {
    let ring: String = (0..200).map(|id| format!("S{id} a S{}\n", (id + 1) % 200)).collect();
    let folder = Folder::new().with("ring.fsm", format!("start: S0\naccept: S7\n{ring}"));
    let arguments = format!("ring.fsm {} --size 120x36", "a".repeat(30));
    let mut excerpts = Vec::new();
    for step in 1..=24 {
        let pane = DiagramPane::on(&folder.screen(&arguments, &format!("right*{step}")));
        let text = pane.text();
        assert!(text.contains("of 200 states left out") && text.contains("●S"), "{text}");
        assert!(pane.states().len() >= 12, "{text}");
        excerpts.push(pane.states());
    }
    excerpts.dedup();
    assert!(excerpts.len() <= 5, "it moved {} times", excerpts.len() - 1);
}

#[test]
fn the_diagram_key_hides_the_diagram_and_brings_it_back() {
    let after = |keys| screen("@n4 ab --size 80x24", keys);
    assert!(!after("d").contains("╭ Diagram"));
    assert_eq!(DiagramPane::on(&after("d d")), DiagramPane::on(&after("")));
}

//! A column and a half-row for each state. Two states in one column are at least two half-rows apart.

use std::collections::VecDeque;

use super::Graph;

type Slot = (i32, i32);

/// Columns by longest path make a wide picture, which is worth trying only up to this many states.
const MOST_STRETCHED: usize = 10;

/// Both coordinates start at 0, and no column is empty.
pub(crate) fn slots(graph: &Graph) -> Vec<Slot> {
    let slots = match graph.nodes.len() {
        count if count == graph.slots.len() => graph.slots.clone(),
        count if count > MOST_STRETCHED => layered(graph, false),
        _ => std::cmp::min_by_key(layered(graph, true), layered(graph, false), |slots| {
            untidiness(graph, slots)
        }),
    };
    let mut columns: Vec<i32> = slots.iter().map(|slot| slot.0).collect();
    columns.sort_unstable();
    columns.dedup();
    let top = slots.iter().map(|slot| slot.1).min().unwrap_or(0);
    slots
        .iter()
        .map(|&(column, row)| (columns.partition_point(|&c| c < column) as i32, row - top))
        .collect()
}

/// Counts against edges that stay in a column, skip a column, or cross when drawn straight.
fn untidiness(graph: &Graph, slots: &[Slot]) -> usize {
    let ends = graph.edges.iter().map(|edge| (slots[edge.from], slots[edge.to]));
    let lines: Vec<_> = ends.filter(|(from, to)| from != to).collect();
    let side = |(a, b): (Slot, Slot), c: Slot| {
        ((b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)).signum()
    };
    let straddles = |line, other: (Slot, Slot)| side(line, other.0) * side(line, other.1) < 0;
    let cost = |&line: &(Slot, Slot)| {
        let crossings =
            lines.iter().filter(|&&other| straddles(line, other) && straddles(other, line));
        let span = (line.0.0 - line.1.0).unsigned_abs() as usize;
        crossings.count() + if span == 0 { 2 } else { span - 1 }
    };
    lines.iter().map(cost).sum()
}

/// Columns by distance from the start. States that it does not reach form bands of their own below.
fn layered(graph: &Graph, by_longest_path: bool) -> Vec<Slot> {
    let count = graph.nodes.len();
    let (mut next, mut entered) = (vec![Vec::new(); count], vec![false; count]);
    for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
        next[edge.from].push(edge.to);
        entered[edge.to] = true;
    }
    let mut roots: Vec<usize> = (0..count).collect();
    roots.sort_by_key(|&node| (!graph.nodes[node].start, entered[node]));

    let (mut slots, mut seen, mut floor) = (vec![(0, 0); count], vec![false; count], 0);
    for root in roots {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let (mut band, mut queue) = (Vec::new(), VecDeque::from([root]));
        while let Some(node) = queue.pop_front() {
            band.push(node);
            for &to in next[node].iter().filter(|&&to| !std::mem::replace(&mut seen[to], true)) {
                slots[to].0 = slots[node].0 + 1;
                queue.push_back(to);
            }
        }
        if by_longest_path {
            stretch(&band, &next, &mut slots);
        }
        for column in 1..=band.iter().map(|&node| slots[node].0).max().unwrap_or(0) {
            for (node, row) in spread(wishes(&band, column, &next, &slots)) {
                slots[node].1 = row;
            }
        }
        let top = band.iter().map(|&node| slots[node].1).min().unwrap_or(0);
        band.iter().for_each(|&node| slots[node].1 += floor - top);
        floor = band.iter().map(|&node| slots[node].1).max().unwrap_or(0) + 2;
    }
    slots
}

/// Pushes each state to the right of every earlier state that leads to it.
fn stretch(band: &[usize], next: &[Vec<usize>], slots: &mut [Slot]) {
    for (place, &node) in band.iter().enumerate() {
        for &to in band[place + 1..].iter().filter(|to| next[node].contains(to)) {
            slots[to].0 = slots[to].0.max(slots[node].0 + 1);
        }
    }
}

/// Each state of a column would like to be level with the earlier states that lead to it.
fn wishes(band: &[usize], column: i32, next: &[Vec<usize>], slots: &[Slot]) -> Vec<(usize, f64)> {
    let wish = |&node: &usize| {
        let parents =
            band.iter().filter(|&&parent| slots[parent].0 < column && next[parent].contains(&node));
        let rows: Vec<f64> = parents.map(|&parent| slots[parent].1.into()).collect();
        (node, rows.iter().sum::<f64>() / rows.len() as f64)
    };
    band.iter().filter(|&&node| slots[node].0 == column).map(wish).collect()
}

/// Grants the wishes as nearly as can be: states that crowd each other stack about their mean.
fn spread(mut wishes: Vec<(usize, f64)>) -> Vec<(usize, i32)> {
    wishes.sort_by(|a, b| a.1.total_cmp(&b.1));
    let top = |&(sum, count): &(f64, i32)| (sum / f64::from(count)).round() as i32 - (count - 1);
    let mut stacks: Vec<(f64, i32)> = Vec::new();
    for &(_, wish) in &wishes {
        let mut stack = (wish, 1);
        while let Some(above) = stacks.pop_if(|above| top(above) + 2 * above.1 > top(&stack)) {
            stack = (stack.0 + above.0, stack.1 + above.1);
        }
        stacks.push(stack);
    }
    let rows =
        stacks.iter().flat_map(|stack| (0..stack.1).map(move |index| top(stack) + 2 * index));
    wishes.iter().map(|wish| wish.0).zip(rows).collect()
}

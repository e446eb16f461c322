//! A column and a half-row for each state. Two states in one column are at least two half-rows apart.

use std::collections::VecDeque;

use super::Graph;

/// Both coordinates start at 0, and no column is empty.
pub(crate) fn slots(graph: &Graph) -> Vec<(i32, i32)> {
    let slots =
        if graph.slots.len() == graph.nodes.len() { graph.slots.clone() } else { layered(graph) };
    let mut columns: Vec<i32> = slots.iter().map(|slot| slot.0).collect();
    columns.sort_unstable();
    columns.dedup();
    let top = slots.iter().map(|slot| slot.1).min().unwrap_or(0);
    slots
        .iter()
        .map(|&(column, row)| (columns.partition_point(|&c| c < column) as i32, row - top))
        .collect()
}

/// Columns by distance from the start. States that it does not reach form bands of their own below.
fn layered(graph: &Graph) -> Vec<(i32, i32)> {
    let count = graph.nodes.len();
    let mut next = vec![Vec::new(); count];
    graph.edges.iter().for_each(|edge| next[edge.from].push(edge.to));
    let mut roots: Vec<usize> = (0..count).collect();
    let mut entered = vec![false; count];
    graph.edges.iter().filter(|edge| edge.from != edge.to).for_each(|edge| entered[edge.to] = true);
    roots.sort_by_key(|&node| (!graph.nodes[node].start, entered[node]));

    let (mut slots, mut seen, mut floor) = (vec![(0, 0); count], vec![false; count], 0);
    for root in roots {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let (mut columns, mut queue) = (Vec::<Vec<usize>>::new(), VecDeque::from([(root, 0)]));
        while let Some((node, column)) = queue.pop_front() {
            columns.resize(columns.len().max(column + 1), Vec::new());
            columns[column].push(node);
            let unseen = next[node].iter().filter(|&&to| !std::mem::replace(&mut seen[to], true));
            queue.extend(unseen.map(|&to| (to, column + 1)));
        }
        for column in 1..columns.len() {
            let wishes = wishes(&columns[column - 1], &columns[column], &next, &slots);
            for (node, row) in spread(wishes) {
                slots[node] = (column as i32, row);
            }
        }
        let band: Vec<usize> = columns.concat();
        let top = band.iter().map(|&node| slots[node].1).min().unwrap_or(0);
        band.iter().for_each(|&node| slots[node].1 += floor - top);
        floor = band.iter().map(|&node| slots[node].1).max().unwrap_or(0) + 2;
    }
    slots
}

/// Each state would like to be level with the states that lead to it.
fn wishes(
    before: &[usize],
    column: &[usize],
    next: &[Vec<usize>],
    slots: &[(i32, i32)],
) -> Vec<(usize, f64)> {
    let mut sums = rustc_hash::FxHashMap::<usize, (f64, f64)>::default();
    for &parent in before {
        for &child in &next[parent] {
            let (sum, count) = sums.entry(child).or_default();
            (*sum, *count) = (*sum + f64::from(slots[parent].1), *count + 1.0);
        }
    }
    column.iter().map(|&node| (node, sums[&node].0 / sums[&node].1)).collect()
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

//! A column and a half-row for each node.

use std::collections::VecDeque;

use super::graph::{Graph, Slot};

/// Columns by longest path make a wide picture, which is worth trying only up to this many nodes.
const MOST_STRETCHED: usize = 10;

impl Graph {
    /// Places the nodes where they lie in another graph of the same nodes, so that none jumps when
    /// edges come and go.
    ///
    /// This replaces any places asked for earlier. If the two graphs differ in their number of
    /// nodes, the layout chooses the places as usual. The other graph may have parallel edges, and
    /// any of its edges that names a missing node is passed over.
    pub fn follow(&mut self, other: &Graph) {
        self.slots = slots(other);
        self.pixels.clear();
    }

    /// Folds the present arrangement into so many bands, one under another, so that a long machine
    /// suits a narrow screen. Every second band runs from right to left, and so starts where the
    /// one above ends. Add the nodes and edges first.
    pub fn fold(&mut self, bands: usize) {
        self.slots = slots(self);
        self.pixels.clear();
        let columns = self.slots.iter().map(|slot| slot.column as usize + 1).max().unwrap_or(1);
        let band_width = columns.div_ceil(bands.max(1)) as i32;
        let unfolded = self.slots.clone();
        let mut first_free_row = 0;
        for band in 0..=(columns as i32 - 1) / band_width {
            let is_in_band = |node: &usize| unfolded[*node].column / band_width == band;
            let members = || (0..unfolded.len()).filter(is_in_band);
            let top = members().map(|node| unfolded[node].row).min().unwrap_or(0);
            for node in members() {
                let along = unfolded[node].column % band_width;
                let column = if band % 2 == 0 { along } else { band_width - 1 - along };
                self.slots[node] = Slot { column, row: unfolded[node].row - top + first_free_row };
            }
            first_free_row = members().map(|node| self.slots[node].row + 2).max().unwrap_or(0);
        }
    }
}

/// Both coordinates start at 0, and no column is empty.
pub(super) fn slots(graph: &Graph) -> Vec<Slot> {
    if graph.slots.len() == graph.nodes.len() {
        return compacted(&graph.slots);
    }
    let mut best = layered(graph, Columns::ByShortestPath);
    if graph.nodes.len() <= MOST_STRETCHED {
        let stretched = layered(graph, Columns::ByLongestPath);
        if untidiness(graph, &stretched) <= untidiness(graph, &best) {
            best = stretched;
        }
    }
    compacted(&best)
}

fn compacted(slots: &[Slot]) -> Vec<Slot> {
    let mut used_columns: Vec<i32> = slots.iter().map(|slot| slot.column).collect();
    used_columns.sort_unstable();
    used_columns.dedup();
    let top = slots.iter().map(|slot| slot.row).min().unwrap_or(0);
    let compact = |slot: &Slot| Slot {
        column: used_columns.partition_point(|&used| used < slot.column) as i32,
        row: slot.row - top,
    };
    slots.iter().map(compact).collect()
}

/// An edge, drawn straight.
#[derive(Clone, Copy)]
struct Line {
    from: Slot,
    to: Slot,
}

impl Line {
    /// 1 on one side of the line, -1 on the other, and 0 on it.
    fn side_of(self, slot: Slot) -> i32 {
        let Line { from, to } = self;
        let cross_product = (to.column - from.column) * (slot.row - from.row)
            - (to.row - from.row) * (slot.column - from.column);
        cross_product.signum()
    }

    fn separates_ends_of(self, other: Line) -> bool {
        self.side_of(other.from) * self.side_of(other.to) < 0
    }

    fn crosses(self, other: Line) -> bool {
        self.separates_ends_of(other) && other.separates_ends_of(self)
    }
}

/// Counts against edges that stay in a column, skip a column, or cross when drawn straight.
fn untidiness(graph: &Graph, slots: &[Slot]) -> usize {
    let lines: Vec<Line> = graph
        .edges
        .iter()
        .filter(|edge| graph.holds(edge))
        .map(|edge| Line { from: slots[edge.from], to: slots[edge.to] })
        .filter(|line| line.from != line.to)
        .collect();
    let mut cost = 0;
    for line in &lines {
        cost += lines.iter().filter(|&&other| line.crosses(other)).count();
        cost += match line.from.column.abs_diff(line.to.column) {
            0 => 2,
            span => span as usize - 1,
        };
    }
    cost
}

#[derive(Clone, Copy, PartialEq)]
enum Columns {
    ByShortestPath,
    ByLongestPath,
}

/// Columns by distance from the start. Nodes that it does not reach form bands of their own below.
fn layered(graph: &Graph, columns: Columns) -> Vec<Slot> {
    let count = graph.nodes.len();
    let mut successors = vec![Vec::new(); count];
    let mut is_entered = vec![false; count];
    for edge in graph.edges.iter().filter(|edge| graph.holds(edge) && !edge.is_loop()) {
        successors[edge.from].push(edge.to);
        is_entered[edge.to] = true;
    }
    // A band grows best from the start, and next best from a node that nothing leads to.
    let mut roots: Vec<usize> = (0..count).collect();
    roots.sort_by_key(|&node| (!graph.nodes[node].start, is_entered[node]));

    let mut layers =
        Layers { successors, slots: vec![Slot::default(); count], is_seen: vec![false; count] };
    let mut first_free_row = 0;
    for root in roots {
        if layers.is_seen[root] {
            continue;
        }
        let band = layers.explore(root);
        if columns == Columns::ByLongestPath {
            layers.stretch(&band);
        }
        layers.choose_rows(&band);
        first_free_row = layers.lower(&band, first_free_row);
    }
    layers.slots
}

struct Layers {
    successors: Vec<Vec<usize>>,
    slots: Vec<Slot>,
    is_seen: Vec<bool>,
}

impl Layers {
    /// The new nodes that the root reaches, breadth first. Each gets its distance as its column.
    fn explore(&mut self, root: usize) -> Vec<usize> {
        let mut band = Vec::new();
        let mut queue = VecDeque::from([root]);
        self.is_seen[root] = true;
        while let Some(node) = queue.pop_front() {
            band.push(node);
            for &to in &self.successors[node] {
                if !self.is_seen[to] {
                    self.is_seen[to] = true;
                    self.slots[to].column = self.slots[node].column + 1;
                    queue.push_back(to);
                }
            }
        }
        band
    }

    /// Pushes each node to the right of every earlier node that leads to it.
    fn stretch(&mut self, band: &[usize]) {
        for (place, &node) in band.iter().enumerate() {
            let next_column = self.slots[node].column + 1;
            for &later in &band[place + 1..] {
                if self.successors[node].contains(&later) {
                    self.slots[later].column = self.slots[later].column.max(next_column);
                }
            }
        }
    }

    fn choose_rows(&mut self, band: &[usize]) {
        let last_column = band.iter().map(|&node| self.slots[node].column).max().unwrap_or(0);
        for column in 1..=last_column {
            let members = band.iter().filter(|&&node| self.slots[node].column == column);
            let mut wishes: Vec<Wish> = members.map(|&node| self.wish(band, node)).collect();
            wishes.sort_by(|a, b| a.row.total_cmp(&b.row));
            for (wish, row) in wishes.iter().zip(spread(&wishes)) {
                self.slots[wish.node].row = row;
            }
        }
    }

    /// A node would like to be level with the nodes on its left that lead to it.
    fn wish(&self, band: &[usize], node: usize) -> Wish {
        let mut sum = 0.0;
        let mut parents = 0.0;
        for &other in band {
            let is_on_left = self.slots[other].column < self.slots[node].column;
            if is_on_left && self.successors[other].contains(&node) {
                sum += f64::from(self.slots[other].row);
                parents += 1.0;
            }
        }
        Wish { node, row: sum / parents }
    }

    /// Moves a band so that it starts at this row. Gives the first row that is free below it.
    fn lower(&mut self, band: &[usize], first_row: i32) -> i32 {
        let top = band.iter().map(|&node| self.slots[node].row).min().unwrap_or(0);
        for &node in band {
            self.slots[node].row += first_row - top;
        }
        let bottom = band.iter().map(|&node| self.slots[node].row).max().unwrap_or(0);
        bottom + 2
    }
}

/// The row that a node would like.
struct Wish {
    node: usize,
    row: f64,
}

/// Nodes that crowd each other, and so stand close together about the mean of their wishes.
struct Stack {
    sum_of_wishes: f64,
    count: i32,
}

impl Stack {
    fn top(&self) -> i32 {
        let mean = self.sum_of_wishes / f64::from(self.count);
        mean.round() as i32 - (self.count - 1)
    }

    fn first_row_below(&self) -> i32 {
        self.top() + 2 * self.count
    }
}

/// A row for each wish, as near to it as can be. The wishes are sorted from the top down.
fn spread(wishes: &[Wish]) -> Vec<i32> {
    let mut stacks: Vec<Stack> = Vec::new();
    for wish in wishes {
        let mut stack = Stack { sum_of_wishes: wish.row, count: 1 };
        while let Some(above) = stacks.pop_if(|above| above.first_row_below() > stack.top()) {
            stack.sum_of_wishes += above.sum_of_wishes;
            stack.count += above.count;
        }
        stacks.push(stack);
    }
    stacks.iter().flat_map(|stack| (stack.top()..stack.first_row_below()).step_by(2)).collect()
}

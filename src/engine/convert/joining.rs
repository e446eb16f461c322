//! An automaton for a regex, built from its tree bottom up.
//!
//! A leaf becomes a piece with one move or none. An operator joins its children's pieces with
//! ε-moves, by the rules of one [`Construction`]. `placement.rs` numbers the states beforehand.
//!
//! **Invariant.** The strings that lead from a piece's entry to its exit, or under `sipser` to one
//! of its accepting states, are the language of its node.
//!
//! **Cost.** At most three states for each node, once `r{m,n}` is written out.
//!
//! **Example.** For `a*b`, the leaf a is 1 a→ 2. The star adds 0 ε→ 1 to enter it, 0 ε→ 3 to leave
//! and 2 ε→ 0 to repeat. The leaf b is 3 b→ 4, and the catenation adds nothing, because the star's
//! exit is that leaf's entry.

use super::construction::Construction;
use super::leaf_symbols::LeafSymbols;
use super::piece::Piece;
use super::placement::{Place, Size, measure, place};
use crate::algorithm::Events;
use crate::regex::{Node, NodeId, Regex};
use crate::{Alphabet, Builder, Limit, Result, StateId, limits};

#[derive(Debug)]
pub(super) struct Joining {
    pub regex: Regex,
    pub builder: Builder,
    construction: Construction,
    symbols: LeafSymbols,
    sizes: Vec<Size>,
    places: Vec<Place>,
    /// Under `sipser`, the accepting states of each finished piece that has no parent yet.
    accepting: Vec<Vec<StateId>>,
    next_node: NodeId,
}

impl Joining {
    pub fn new(regex: &Regex, construction: Construction, alphabet: Alphabet) -> Result<Self> {
        let compact = construction == Construction::Compact;
        let has_no_rule = |id| match regex.node(id) {
            Node::Repeat(..) => true,
            Node::Plus(_) | Node::Optional(_) => !compact,
            _ => false,
        };
        let (regex, _) = regex.rewrite(has_no_rule, compact)?;
        let sizes = measure(&regex, construction);
        let mut count = sizes[regex.root().index()].states as usize;
        if construction != Construction::Sipser {
            // The last exit has no later piece to belong to.
            count += 1;
        }
        if count > limits::NFA_STATES {
            return Err(Limit::NfaStates.into());
        }
        let mut builder = Builder::numbered(alphabet.clone(), "", vec![false; count]);
        builder.slots = vec![(0, 0); count];
        Ok(Joining {
            symbols: LeafSymbols::new(&regex, alphabet),
            places: place(&regex, construction, &sizes),
            accepting: Vec::new(),
            next_node: NodeId(0),
            regex,
            construction,
            sizes,
            builder,
        })
    }

    pub fn build_piece(&mut self, events: &mut Events<Piece>) -> Result<()> {
        let node = self.next_node;
        self.next_node = NodeId(node.0 + 1);
        let moves_before = self.builder.transitions.len();
        let exit = match self.construction {
            Construction::Sipser => self.build_sipser(node),
            _ => Some(self.build_with_exit(node)),
        };
        self.builder.within_limits()?;
        self.place_ends(node, exit);
        let first = self.entry(node).index();
        let states = first..first + self.sizes[node.index()].states as usize;
        let added = &self.builder.transitions[moves_before..];
        events.emit(|| Piece { node, states, exit, added: added.to_vec() });
        if node == self.regex.root() {
            self.mark_accepting();
            events.end();
        }
        Ok(())
    }

    fn entry(&self, id: NodeId) -> StateId {
        StateId(self.places[id.index()].first)
    }

    fn exit(&self, id: NodeId) -> StateId {
        StateId(self.places[id.index()].exit)
    }

    /// The move of a leaf. ∅ has none.
    fn build_leaf(&mut self, leaf: Node, from: StateId, to: StateId) {
        match leaf {
            Node::Epsilon => self.builder.epsilon(from, to),
            _ => {
                for symbol in self.symbols.read_by(leaf) {
                    self.builder.any_of(from, &[symbol], to);
                }
            }
        }
    }

    /// The rules of `compact`, `thompson` and `hopcroft`. Gives the piece's exit.
    fn build_with_exit(&mut self, id: NodeId) -> StateId {
        let entry = self.entry(id);
        let exit = self.exit(id);
        let is_thompson = self.construction.has_thompsons_rules();
        match self.regex.node(id) {
            Node::Concat(left, right) if self.construction == Construction::Hopcroft => {
                self.builder.epsilon(self.exit(left), self.entry(right));
            }
            // The first child's exit is the second's entry already.
            Node::Concat(..) => {}
            Node::Union(left, right) => {
                self.builder.epsilon(entry, self.entry(left));
                self.builder.epsilon(entry, self.entry(right));
                // Under `compact`, both children end in the union's own exit.
                if is_thompson {
                    self.builder.epsilon(self.exit(left), exit);
                    self.builder.epsilon(self.exit(right), exit);
                }
            }
            Node::Star(body) => {
                self.builder.epsilon(entry, self.entry(body));
                self.builder.epsilon(entry, exit);
                if is_thompson {
                    self.builder.epsilon(self.exit(body), self.entry(body));
                    self.builder.epsilon(self.exit(body), exit);
                } else {
                    self.builder.epsilon(self.exit(body), entry);
                }
            }
            Node::Optional(body) => {
                self.builder.epsilon(entry, self.entry(body));
                self.builder.epsilon(entry, exit);
            }
            Node::Plus(body) => {
                self.builder.epsilon(self.exit(body), entry);
                self.builder.epsilon(self.exit(body), exit);
            }
            leaf => self.build_leaf(leaf, entry, exit),
        }
        exit
    }

    /// The accepting states of the latest piece that had no parent.
    fn take_accepting(&mut self) -> Vec<StateId> {
        self.accepting.pop().expect("a child is built before its parent")
    }

    /// The rules of `sipser`. Gives the state that this node makes accepting, if any.
    fn build_sipser(&mut self, id: NodeId) -> Option<StateId> {
        let entry = self.entry(id);
        let mut accepting = Vec::new();
        let mut made_accepting = None;
        match self.regex.node(id) {
            Node::Concat(_, right) => {
                accepting = self.take_accepting();
                for left_end in self.take_accepting() {
                    self.builder.epsilon(left_end, self.entry(right));
                }
            }
            Node::Union(left, right) => {
                // The right child's list is the one that grows, since unions nest to the right.
                accepting = self.take_accepting();
                accepting.extend(self.take_accepting());
                self.builder.epsilon(entry, self.entry(left));
                self.builder.epsilon(entry, self.entry(right));
            }
            Node::Star(body) => {
                accepting = self.take_accepting();
                self.builder.epsilon(entry, self.entry(body));
                for &body_end in &accepting {
                    self.builder.epsilon(body_end, self.entry(body));
                }
                made_accepting = Some(entry);
            }
            Node::Empty => {}
            Node::Epsilon => made_accepting = Some(entry),
            leaf => {
                let end = StateId(entry.0 + 1);
                self.build_leaf(leaf, entry, end);
                made_accepting = Some(end);
            }
        }
        if let Some(state) = made_accepting {
            accepting.push(state);
        }
        self.accepting.push(accepting);
        made_accepting
    }

    /// Notes where a piece's ends are drawn. A parent comes later, and so has the last word on a
    /// state that it shares with a child.
    fn place_ends(&mut self, id: NodeId, exit: Option<StateId>) {
        let place = self.places[id.index()];
        if let Some(exit) = exit {
            let columns_to_exit = match self.construction {
                Construction::Sipser => 1,
                _ => self.sizes[id.index()].columns,
            };
            self.builder.slots[exit.index()] = (place.column + columns_to_exit, place.row);
        }
        self.builder.slots[place.first as usize] = (place.column, place.row);
    }

    fn mark_accepting(&mut self) {
        let accepting = match self.construction {
            Construction::Sipser => self.take_accepting(),
            _ => vec![self.exit(self.regex.root())],
        };
        for state in accepting {
            self.builder.accept(state);
        }
    }
}

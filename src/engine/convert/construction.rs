//! A regex's tree to an automaton, bottom up.

use std::ops::Range;

use super::placement::{Place, Size, measure, place};
use crate::algorithm::{Events, Work, iterate_events};
use crate::machine::automaton::outside_alphabet;
use crate::regex::{Node, NodeId, Regex};
use crate::{
    Algorithm, Alphabet, Automaton, Builder, CharClass, Limit, Result, StateId, Symbol, Transition,
    limits,
};

/// A textbook's rules for the pieces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// A piece has an entry of its own, and an exit that it may share and never leaves.
    #[default]
    Compact,
    /// A piece has one start and any number of accepting states.
    Sipser,
    /// A piece has one start and one exit.
    Thompson,
}

/// The event of [`RegexToNfa`]: one node's piece is built.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Piece {
    /// The node, in [`RegexToNfa::regex`].
    pub node: NodeId,
    /// The indices of its states, the entry first. A shared exit lies outside.
    pub states: Range<usize>,
    /// Its exit; under `sipser`, the state that this node makes accepting, if any.
    pub exit: Option<StateId>,
    /// The moves that this node adds to its children's.
    pub added: Vec<Transition>,
}

/// Builds a regex's automaton, one tree node a step. States are named 0, 1, 2… from left to right.
#[derive(Debug)]
pub struct RegexToNfa {
    regex: Regex,
    construction: Construction,
    alphabet: Alphabet,
    class_symbols: Vec<Vec<Symbol>>,
    sizes: Vec<Size>,
    places: Vec<Place>,
    /// Under `sipser`, the accepting states of each finished piece that has no parent yet.
    accepting: Vec<Vec<StateId>>,
    builder: Builder,
    next: u32,
    events: Events<Piece>,
}

impl RegexToNfa {
    /// With no `alphabet`, it is the characters that the regex mentions.
    pub fn new(
        regex: &Regex,
        construction: Construction,
        alphabet: Option<&CharClass>,
    ) -> Result<Self> {
        let alphabet = alphabet_of(regex, alphabet)?;
        let compact = construction == Construction::Compact;
        let has_no_rule = |id| match regex.node(id) {
            Node::Repeat(..) => true,
            node => !compact && matches!(node, Node::Plus(_) | Node::Optional(_)),
        };
        let regex = regex.rewrite(has_no_rule, compact)?.0;
        let sizes = measure(&regex, construction);
        let count = sizes[regex.root().index()].states as usize
            + usize::from(construction != Construction::Sipser);
        if count > limits::NFA_STATES {
            return Err(Limit::NfaStates.into());
        }
        let mut builder = Builder::numbered(alphabet.clone(), "", vec![false; count]);
        builder.slots = vec![(0, 0); count];
        Ok(RegexToNfa {
            class_symbols: regex.classes.iter().map(|class| alphabet.symbols_in(class)).collect(),
            places: place(&regex, construction, &sizes),
            accepting: Vec::new(),
            next: 0,
            events: Events::default(),
            regex,
            construction,
            alphabet,
            sizes,
            builder,
        })
    }

    /// The tree that is built: the regex, with shorthand that has no rule of its own rewritten.
    pub fn regex(&self) -> &Regex {
        &self.regex
    }

    fn entry(&self, id: NodeId) -> StateId {
        StateId(self.places[id.index()].first)
    }

    fn exit(&self, id: NodeId) -> StateId {
        StateId(self.places[id.index()].exit)
    }

    fn link(&mut self, moves: &[(StateId, StateId)]) {
        moves.iter().for_each(|&(from, to)| self.builder.epsilon(from, to));
    }

    fn read(&mut self, node: Node, from: StateId, to: StateId) {
        match node {
            Node::Char(c) => self.builder.any_of(from, self.alphabet.symbol(c).as_slice(), to),
            Node::Class(class) => {
                self.builder.any_of(from, &self.class_symbols[class.0 as usize], to)
            }
            Node::Epsilon => self.builder.epsilon(from, to),
            _ => {}
        }
    }

    /// `compact` and `thompson`. Catenation adds nothing: the first's exit is the second's entry.
    fn build_between(&mut self, id: NodeId) -> StateId {
        let (s, t) = (self.entry(id), self.exit(id));
        let thompson = self.construction == Construction::Thompson;
        match self.regex.node(id) {
            Node::Union(a, b) => {
                self.link(&[(s, self.entry(a)), (s, self.entry(b))]);
                if thompson {
                    self.link(&[(self.exit(a), t), (self.exit(b), t)]);
                }
            }
            Node::Star(a) if thompson => {
                let (entry, exit) = (self.entry(a), self.exit(a));
                self.link(&[(s, entry), (s, t), (exit, entry), (exit, t)]);
            }
            Node::Star(a) => self.link(&[(s, self.entry(a)), (s, t), (self.exit(a), s)]),
            Node::Optional(a) => self.link(&[(s, self.entry(a)), (s, t)]),
            Node::Plus(a) => self.link(&[(self.exit(a), s), (self.exit(a), t)]),
            node => self.read(node, s, t),
        }
        t
    }

    fn build_sipser(&mut self, id: NodeId) -> Option<StateId> {
        let (s, node) = (self.entry(id), self.regex.node(id));
        let mut pop = || self.accepting.pop().unwrap_or_default();
        let (mut accepting, made_accepting) = match node {
            Node::Concat(_, b) => {
                let (second, first) = (pop(), pop());
                first.into_iter().for_each(|state| self.link(&[(state, self.entry(b))]));
                (second, None)
            }
            Node::Union(a, b) => {
                // The second's list grows, since unions nest to the right.
                let (mut second, first) = (pop(), pop());
                second.extend(first);
                self.link(&[(s, self.entry(a)), (s, self.entry(b))]);
                (second, None)
            }
            Node::Star(a) => {
                let body = pop();
                [s].iter().chain(&body).for_each(|&state| self.link(&[(state, self.entry(a))]));
                (body, Some(s))
            }
            Node::Empty => (Vec::new(), None),
            Node::Epsilon => (Vec::new(), Some(s)),
            _ => {
                self.read(node, s, StateId(s.0 + 1));
                (Vec::new(), Some(StateId(s.0 + 1)))
            }
        };
        accepting.extend(made_accepting);
        self.accepting.push(accepting);
        made_accepting
    }
}

fn alphabet_of(regex: &Regex, given: Option<&CharClass>) -> Result<Alphabet> {
    let literals = regex.literals();
    let singles = literals.chars().map(CharClass::from);
    let Some(given) = given else {
        let is_wild = regex.used_classes().any(CharClass::is_wildcard);
        let classes = regex.used_classes().cloned().chain(is_wild.then(CharClass::any));
        return Ok(Alphabet::partition(singles.chain(classes)));
    };
    if let Some(c) = literals.chars().find(|&c| !given.contains(c)) {
        return Err(outside_alphabet(c));
    }
    let classes = regex.used_classes().map(|class| class.intersection(given));
    Ok(Alphabet::partition(singles.chain(classes).chain([given.clone()])))
}

impl Work<Piece> for RegexToNfa {
    fn events(&mut self) -> &mut Events<Piece> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        let (node, known) = (NodeId(self.next), self.builder.transitions.len());
        let (place, size) = (self.places[node.index()], self.sizes[node.index()]);
        let (exit, exit_column) = match self.construction {
            Construction::Sipser => (self.build_sipser(node), 1),
            _ => (Some(self.build_between(node)), size.columns),
        };
        self.builder.within_limits()?;
        // A parent comes later, and so has the last word on a state that it shares with a child.
        if let Some(exit) = exit {
            self.builder.slots[exit.index()] = (place.column + exit_column, place.row);
        }
        self.builder.slots[place.first as usize] = (place.column, place.row);
        let states = place.first as usize..(place.first + size.states) as usize;
        self.events.emit(|| Piece {
            node,
            states,
            exit,
            added: self.builder.transitions[known..].to_vec(),
        });
        self.next += 1;
        if node == self.regex.root() {
            let accepting = self.accepting.pop().unwrap_or_else(|| exit.into_iter().collect());
            accepting.into_iter().for_each(|state| self.builder.accept(state));
            self.events.end();
        }
        Ok(())
    }
}

iterate_events!(RegexToNfa, Piece);

impl Algorithm for RegexToNfa {
    type Event = Piece;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        self.drain()?;
        self.builder.build(StateId(0))
    }
}

impl Regex {
    /// Its automaton by the `compact` construction, over the characters that it mentions.
    pub fn to_nfa(&self) -> Result<Automaton> {
        RegexToNfa::new(self, Construction::Compact, None)?.finish()
    }
}

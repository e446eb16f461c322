//! The DFA run: one path, through states that are built as the input reaches them.

use anyhow::Result;
use fsm_engine::convert::{Closure, Options};
use fsm_engine::run::{DfaEvent, DfaRun, Verdict};
use fsm_engine::{Label, StateId, Transition};
use serde_json::Value;

use super::Setting;
use super::trail::{Arrival, Fate, Trail, TreeStyle};
use crate::lesson::questions::{self, Question};
use crate::scene::{Figure, Pane, Scene, ShownMachine, StateLook, Tone, plain};
use crate::text::words;
use crate::views::growth::Growth;
use crate::views::{Step, View, milestone};

/// Step `i` is arrival `i` at position `i`, and one more step gives the verdict.
pub struct Dfa {
    setting: Setting,
    /// The machine with no column for ε, as the DFA's table has none.
    columns: ShownMachine,
    run: DfaRun,
    trail: Trail,
    growth: Growth,
    computed: Vec<bool>,
    verdict: Option<Verdict>,
    only_important: bool,
    set_bytes: usize,
}

impl Dfa {
    pub(super) fn new(setting: Setting, input: &str, mut options: Options) -> Result<Self> {
        if setting.subject.deterministic {
            options.closure = Closure::Full;
        }
        let mut run = DfaRun::new(setting.machine(), input, options)?;
        run.next();
        let (columns, only_important) = (
            ShownMachine::with_columns(setting.machine(), []),
            options.closure == Closure::Important,
        );
        Ok(Dfa {
            setting,
            columns,
            run,
            trail: Trail::new(StateId::new(0)),
            growth: Growth::new(),
            computed: vec![false],
            verdict: None,
            only_important,
            set_bytes: 0,
        })
    }

    fn position(&self, step: usize) -> usize {
        step.min(self.trail.arrivals.len() - 1)
    }

    fn state(&self, step: usize) -> StateId {
        self.trail.arrivals[self.position(step)].state
    }

    fn verdict(&self, step: usize) -> Option<Verdict> {
        self.verdict.filter(|_| step == self.trail.arrivals.len())
    }

    fn set(&self, state: StateId) -> String {
        self.setting.subject.place(&self.run.members(state))
    }

    /// A deterministic machine keeps its own names.
    fn name(&self, state: StateId) -> String {
        if self.setting.subject.deterministic {
            self.set(state)
        } else {
            format!("D{}", state.index())
        }
    }

    fn full_name(&self, state: StateId) -> String {
        if self.setting.subject.deterministic {
            self.set(state)
        } else {
            format!("{} {}", self.name(state), self.set(state))
        }
    }

    fn read_sentence(&self, step: usize) -> String {
        let (from, to, symbol) =
            (self.state(step - 1), self.state(step), self.setting.read_at(step));
        let (source, target) = (self.name(from), self.name(to));
        let reason = if self.run.members(from).is_empty() {
            "The empty set is a trap: no symbol leads out of it.".into()
        } else if self.run.members(to).is_empty() && self.only_important {
            format!(
                "On {symbol}, {} reaches no state that reads or accepts, so the run falls into the trap, ∅.",
                self.full_name(from)
            )
        } else if self.run.members(to).is_empty() {
            format!(
                "{} has no move on {symbol}, so the run falls into the trap, ∅.",
                self.full_name(from)
            )
        } else if self.setting.subject.deterministic {
            format!(
                "It is the one move that {source} has on {symbol}, so there is nothing to choose."
            )
        } else if !self.computed[step] {
            "The table has this move already, so it costs one look-up.".into()
        } else {
            let novelty = if self.growth.born(to) == step {
                "a new state"
            } else {
                "which is known already as"
            };
            format!(
                "The table lacks this move, so work it out: the members' moves on {symbol}, and then ε-moves{}, give {}, {novelty} {target}.",
                words::keeping(self.only_important),
                self.set(to)
            )
        };
        format!("Read {symbol}: {source} {symbol}→ {target}. {reason}")
    }

    /// The machine's own states, lit as members of the DFA's.
    fn machine_figure(&self, step: usize, here: Tone) -> Figure<'_> {
        let (now, edge) = (self.run.members(self.state(step)), self.edge(step));
        let before = edge.map(|edge| self.run.members(edge.from)).unwrap_or_default();
        let (focus, sources) = ([&before[..], &now].concat(), before.clone());
        let here = if self.setting.subject.deterministic { here } else { Tone::Active };
        let tone = move |state| {
            if now.binary_search(&state).is_ok() {
                here
            } else {
                Tone::Source.when(before.binary_search(&state).is_ok())
            }
        };
        let label = edge.map(|edge| edge.label);
        let is_taken = move |other: &Transition| {
            Tone::Lit.when(Some(other.label) == label && sources.binary_search(&other.from).is_ok())
        };
        self.setting.subject.figure(tone, is_taken).focused(focus, label)
    }

    fn edge(&self, step: usize) -> Option<Transition> {
        self.trail.edge(&self.setting, self.position(step)).filter(|_| self.verdict(step).is_none())
    }

    fn dfa_figure(&self, step: usize, is_whole: bool, here: Tone) -> Figure<'_> {
        let (now, edge) = (self.state(step), self.edge(step));
        let look = move |state| {
            let tone = if state == now {
                here
            } else {
                Tone::Source.when(edge.is_some_and(|edge| edge.from == state))
            };
            StateLook {
                name: self.name(state),
                accepting: self.run.is_accepting(state),
                tone,
                ..StateLook::default()
            }
        };
        let mut figure = self.growth.figure(&self.columns, step, is_whole, look);
        let known = figure.moves.clone();
        figure.moves = std::rc::Rc::new(move |from| {
            let mut moves = known(from);
            moves
                .iter_mut()
                .filter(|m| edge == Some(Transition { from, label: m.label, to: m.to }))
                .for_each(|m| m.tone = Tone::Lit);
            moves
        });
        figure.focused(
            edge.map(|edge| edge.from).into_iter().chain([now]),
            edge.map(|edge| edge.label),
        )
    }
}

impl View for Dfa {
    fn advance(&mut self) -> Result<bool> {
        let step = self.step_count();
        match self.run.next().transpose()? {
            Some(DfaEvent::Read { from, symbol, to, computed, .. }) => {
                let edge = Transition { from, label: Label::Symbol(symbol), to };
                self.trail.arrive(step - 1, edge, step);
                self.computed.push(computed);
                if computed {
                    self.growth.add_transition(edge, step);
                    self.set_bytes += (4 * self.run.members(to).len())
                        .min(self.setting.machine().state_count() / 8);
                }
            }
            Some(DfaEvent::Done(verdict)) => {
                self.trail.end(
                    step - 1,
                    if verdict.is_accept() { Fate::Accepted } else { Fate::DeadEnd },
                    step,
                );
                self.verdict = Some(verdict);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.trail.arrivals.len() + usize::from(self.verdict.is_some())
    }

    fn bytes(&self) -> usize {
        self.trail.bytes() + self.growth.bytes() + self.set_bytes
    }

    fn step(&self, step: usize) -> Step {
        milestone(match self.verdict(step) {
            Some(_) => "done",
            None if step == 0 => "start",
            None => "read",
        })
    }

    fn sentence(&self, step: usize) -> String {
        let (setting, state) = (&self.setting, self.state(step));
        match self.verdict(step) {
            Some(Verdict::Foreign(c)) => setting.foreign_sentence(c),
            Some(Verdict::Accept) => {
                let path = self.trail.spell_path(setting, step - 1, |state| self.name(state));
                let accepting: Vec<_> = self
                    .run
                    .members(state)
                    .into_iter()
                    .filter(|&member| setting.machine().is_accepting(member))
                    .take(1)
                    .collect();
                let why = if setting.subject.deterministic {
                    String::new()
                } else {
                    format!(
                        " because its member {} does",
                        words::names(setting.machine(), &accepting)
                    )
                };
                format!(
                    "ACCEPT. The input is over in {}, which accepts{why}. The path: {path}.",
                    self.name(state)
                )
            }
            Some(Verdict::Reject) => format!(
                "REJECT. The input is over in {}, which does not accept.",
                self.full_name(state)
            ),
            None if step > 0 => self.read_sentence(step),
            None if setting.subject.deterministic => format!(
                "{} The run starts in {}, and makes one move for each symbol.",
                setting.preface,
                self.name(state)
            ),
            None => format!(
                "{} Each DFA state is a set of its states. The run starts in D0, the ε-closure of the start{}: {}.",
                setting.preface,
                words::keeping(self.only_important),
                self.set(state)
            ),
        }
    }

    fn scene(&self, step: usize, is_whole: bool) -> Scene<'_> {
        let (setting, position) = (&self.setting, self.position(step));
        let here = self
            .verdict(step)
            .map_or(Tone::Lit, |verdict| if verdict.is_accept() { Tone::Good } else { Tone::Bad });
        let sets = Pane::lines("State sets", position + 1, position, move |at| {
            vec![
                setting.gutter(at, at == position),
                plain("  "),
                here.when(at == position).on(self.full_name(self.state(at))),
            ]
        });
        let style = TreeStyle {
            step,
            current: position,
            furthest: position,
            folds: false,
            candidates: Box::new(move |at| at.start.min(position)..at.end.min(position)),
            name: Box::new(|state| self.full_name(state)),
            tone: Box::new(move |arrival: &Arrival, _| here.when(arrival.position() == position)),
        };
        let cursor = self
            .verdict(step)
            .map_or((position, Tone::Lit), |verdict| setting.final_cursor(position, verdict));
        let (tree, machine) = (self.trail.tree(setting, style), self.machine_figure(step, here));
        if setting.subject.deterministic {
            return setting.scene(cursor, sets, tree, &machine);
        }
        let dfa = self.dfa_figure(step, is_whole, here);
        Scene {
            diagrams: vec![machine.diagram("NFA"), dfa.diagram("DFA so far")],
            ..setting.scene(cursor, sets, tree, &dfa)
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        if let Some(verdict) = self.verdict(step) {
            return vec![self.setting.verdict_question(step, verdict, &self.sentence(step))];
        }
        let Some(Transition { from, label: Label::Symbol(symbol), .. }) = self.edge(step) else {
            return Vec::new();
        };
        let members = self.run.members(from);
        let question = (!members.is_empty()).then(|| {
            questions::next_set(&self.setting.subject, &members, symbol, self.only_important)
                .shown_at(step - 1)
        });
        question.into_iter().collect()
    }

    fn fields(&self, step: usize) -> Vec<(&'static str, Value)> {
        self.setting.fields(
            self.position(step),
            &self.run.members(self.state(step)),
            self.verdict(step),
        )
    }
}

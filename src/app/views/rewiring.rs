//! Complement, reverse, star, union and catenation: a machine edited in place.

use anyhow::Result;
use fsm_engine::language::{Edit, Rewiring};
use fsm_engine::{Algorithm, Automaton, Label, StateId, Transition};
use rustc_hash::FxHashMap;

use super::log::{Log, Moment};
use super::{NEVER, Opening, Step, View, ViewKind};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Figure, Move, Pane, Scene, ShownMachine, StateLook, Tone};
use crate::text::words;

struct Editing {
    kind: ViewKind,
    base: ShownMachine,
    result: Automaton,
    /// How many of the base's states are the first machine's.
    first_count: usize,
    log: Log<Rewiring, Edit>,
    /// Each state's new moves, with their steps.
    added: Vec<Vec<(Transition, usize)>>,
    turned_at: FxHashMap<Transition, usize>,
    flipped_at: Vec<Vec<usize>>,
    new_start: (usize, StateId),
}

pub fn open(job: &Job, kind: ViewKind) -> Result<Opening> {
    match kind {
        ViewKind::Complement => {
            Ok(Opening::AfterDfa(job.nfa()?, |job, dfa| start(job, ViewKind::Complement, dfa)))
        }
        _ => start(job, kind, &job.nfa()?).map(Opening::Ready),
    }
}

fn start(job: &Job, kind: ViewKind, machine: &Automaton) -> Result<Box<dyn View>> {
    let rewiring = job.rewiring(kind, machine)?;
    let (base, result) = (rewiring.base().clone(), job.rewiring(kind, machine)?.finish()?);
    let has_epsilon = result.transitions().iter().any(|edge| edge.label == Label::Epsilon);
    let mut view = Editing {
        kind,
        base: ShownMachine::with_columns(&base, has_epsilon.then_some(Label::Epsilon)),
        result,
        first_count: machine.state_count(),
        log: Log::new(rewiring),
        added: vec![Vec::new(); base.state_count()],
        turned_at: FxHashMap::default(),
        flipped_at: vec![Vec::new(); base.state_count()],
        new_start: (NEVER, base.start()),
    };
    // Whether there is a new state must be known before the first step is drawn.
    view.advance()?;
    Ok(Box::new(view))
}

impl Editing {
    fn name(&self, state: StateId) -> String {
        words::name(&self.base.machine, state)
    }

    fn new_state(&self) -> Option<StateId> {
        if let Some(&Edit::NewState(state)) = self.log.event(1) { Some(state) } else { None }
    }

    fn stages(&self) -> &'static [&'static str] {
        match self.kind {
            ViewKind::Complement => {
                &["Make it a DFA", "Add the trap, if a move is missing", "Swap accepting and not"]
            }
            ViewKind::Reverse => {
                &["Make one accepting state", "Turn the edges", "Swap start and accepting"]
            }
            ViewKind::Star => &["Add an accepting start", "Lead back to the old start"],
            ViewKind::Union => {
                &["Put the two side by side", "Add a new start", "Lead to each old start"]
            }
            _ => &["Put the two side by side", "Lead from the first to the second"],
        }
    }

    fn stage(&self, step: usize) -> usize {
        let Some(edit) = self.log.event(step) else {
            return if step == 0 { 0 } else { self.stages().len() };
        };
        match (self.kind, edit) {
            (ViewKind::Complement, Edit::Accept(_) | Edit::Unaccept(_))
            | (ViewKind::Union, Edit::Link(_)) => 2,
            (ViewKind::Reverse, _) if step >= self.new_start.0 => 2,
            (ViewKind::Reverse, Edit::Turn(_)) | (ViewKind::Star, Edit::Link(_)) => 1,
            (ViewKind::Reverse | ViewKind::Star, _) => 0,
            _ => 1,
        }
    }

    fn intro(&self) -> &'static str {
        match self.kind {
            ViewKind::Complement => {
                "The complement swaps accepting and not. That is right only when each string has exactly one run, so it starts from a DFA, and no move may be missing."
            }
            ViewKind::Reverse => {
                "The reverse runs every path backwards. A machine has only one start, so it needs exactly one accepting state to become that."
            }
            ViewKind::Star => {
                "The star accepts any number of this machine's strings in a row, and the empty string too."
            }
            ViewKind::Union => {
                "The union accepts what either machine does. They stand side by side over one alphabet, and a name that both use gains a prime in the second."
            }
            _ => {
                "The catenation reads a string of the first machine, then one of the second. They stand side by side over one alphabet, and a name that both use gains a prime in the second."
            }
        }
    }

    fn edit_sentence(&self, step: usize, edit: Edit) -> String {
        use ViewKind::{Complement, Concat, Reverse, Star, Union};
        let label = |edge: Transition| self.base.machine.label_name(edge.label);
        match (self.kind, edit) {
            (Complement, Edit::NewState(s)) => format!(
                "Some moves are missing. A string that falls off the machine is rejected now and must be accepted afterwards, so it needs a state to end in: {}.",
                self.name(s)
            ),
            (Complement, Edit::Link(e)) if e.from == e.to => format!(
                "On {}, {} stays where it is: nothing leads out of a trap.",
                label(e),
                self.name(e.from)
            ),
            (Complement, Edit::Link(e)) => format!(
                "State {} had no move on {}, so it gets one to {}.",
                self.name(e.from),
                label(e),
                self.name(e.to)
            ),
            (Complement, Edit::Accept(s)) => {
                format!(
                    "A run that stopped in state {0} meant reject, so now {0} accepts.",
                    self.name(s)
                )
            }
            (Complement, Edit::Unaccept(s)) => format!(
                "A run that stopped in state {0} meant accept, so now {0} does not accept.",
                self.name(s)
            ),
            (Reverse, Edit::NewState(s)) => format!(
                "The machine has {}, so add a state, {}, to be the only one.",
                words::count(self.base.machine.accepting().count(), "accepting state"),
                self.name(s)
            ),
            (Reverse, Edit::Link(e)) => format!(
                "An ε-move leads from the accepting state {} to {}.",
                self.name(e.from),
                self.name(e.to)
            ),
            (Reverse, Edit::Turn(e)) if e.from == e.to => format!(
                "The loop on {} at {} is the same either way round.",
                label(e),
                self.name(e.from)
            ),
            (Reverse, Edit::Turn(e)) => format!(
                "The move on {} from {1} to {2} turns round: it now leads from {2} to {1}.",
                label(e),
                self.name(e.from),
                self.name(e.to)
            ),
            (Reverse, Edit::Start(s)) => {
                format!("Paths ended in {}, so the reversed paths start there.", self.name(s))
            }
            (Reverse, Edit::Accept(s)) if step > self.new_start.0 => format!(
                "Paths started in {}, so the reversed paths end there: it accepts.",
                self.name(s)
            ),
            (Reverse, Edit::Unaccept(s)) if step > self.new_start.0 => {
                format!("State {} is where paths start now, so it no longer accepts.", self.name(s))
            }
            (Reverse, Edit::Accept(s)) => {
                format!("State {} accepts, in place of all the others.", self.name(s))
            }
            (Star, Edit::NewState(s)) => format!(
                "Add a state, {}. The old start cannot simply be made accepting: a path might return to it in the middle of a string.",
                self.name(s)
            ),
            (Star, Edit::Accept(s)) => {
                format!("State {} accepts, which lets in the empty string.", self.name(s))
            }
            (Star, Edit::Link(e)) if Some(e.from) == self.new_state() => format!(
                "An ε-move from {} to the old start, {}, begins the first string.",
                self.name(e.from),
                self.name(e.to)
            ),
            (Star, Edit::Link(e)) => format!(
                "A string can end in {}, so an ε-move from there to {} lets another begin.",
                self.name(e.from),
                self.name(e.to)
            ),
            (Union, Edit::NewState(s)) => {
                format!("Add a state, {}, at which a run chooses its machine.", self.name(s))
            }
            (Union, Edit::Link(e)) => format!(
                "An ε-move leads to {}, the start of the {} machine.",
                self.name(e.to),
                if e.to.index() < self.first_count { "first" } else { "second" }
            ),
            (Concat, Edit::Link(e)) => format!(
                "The first string can end in {}, so an ε-move leads from there to the second machine's start, {}.",
                self.name(e.from),
                self.name(e.to)
            ),
            (Concat, Edit::Unaccept(s)) => format!(
                "State {} no longer accepts: the second string is still to come.",
                self.name(s)
            ),
            (_, Edit::Unaccept(s)) => format!(
                "State {} need not accept any more: its ε-move does that for it.",
                self.name(s)
            ),
            (_, Edit::Start(s)) => format!("State {} becomes the start.", self.name(s)),
            _ => String::new(),
        }
    }

    fn figure(&self, step: usize, is_whole: bool) -> Figure<'_> {
        let (base, edit) = (&self.base.machine, self.log.event(step).copied());
        let (focus, label) = match edit {
            Some(Edit::Link(edge)) => (vec![edge.from, edge.to], Some(edge.label)),
            Some(Edit::Turn(edge)) => (vec![edge.to, edge.from], Some(edge.label)),
            Some(Edit::NewState(s) | Edit::Accept(s) | Edit::Unaccept(s) | Edit::Start(s)) => {
                (vec![s], None)
            }
            _ => (Vec::new(), None),
        };
        let lit = focus.first().copied().filter(|_| label.is_none());
        let is_dropped = move |state| {
            self.log.is_done(step)
                && self.result.state_count() < base.state_count()
                && self.result.states().all(|kept| self.result.name(kept) != base.name(state))
        };
        let look = move |state: StateId| {
            let (look, flips) = (
                self.base.look(state),
                self.flipped_at[state.index()].iter().filter(|&&at| at <= step).count(),
            );
            let tone = if step == 0 && Some(state) == self.new_state() {
                Tone::Hidden
            } else if is_dropped(state) {
                Tone::Struck
            } else {
                Tone::Lit.when(lit == Some(state))
            };
            let start =
                if step >= self.new_start.0 { state == self.new_start.1 } else { look.start };
            StateLook { start, accepting: look.accepting != (flips % 2 == 1), tone, ..look }
        };
        let moves = move |from: StateId| {
            let old = base.moves(from).iter().map(|&edge| (edge, 0));
            let tone = |edge: &Transition, born: usize| match self.turned_at.get(edge) {
                // A move that is itself the result of a turn stays, though its twin turns later.
                Some(&turned)
                    if turned <= step && !matches!(self.log.event(born), Some(Edit::Turn(_))) =>
                {
                    Tone::Hidden
                }
                _ if born == 0 => Tone::Plain,
                _ => Tone::appearing(born, step),
            };
            old.chain(self.added[from.index()].iter().copied())
                .map(|(edge, born)| Move {
                    label: edge.label,
                    to: edge.to,
                    tone: tone(&edge, born),
                })
                .collect()
        };
        let other_starts = if self.kind == ViewKind::Reverse {
            vec![base.start(), self.result.start()]
        } else {
            vec![self.new_start.1, base.start()]
        };
        Figure {
            is_whole,
            other_starts,
            follows_tree: true,
            ..Figure::new(&self.base, base.state_count(), look, moves)
        }
        .focused(focus, label)
    }
}

impl View for Editing {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        match event {
            Some(Edit::Link(edge)) => self.added[edge.from.index()].push((edge, step)),
            Some(Edit::Turn(edge)) => {
                self.turned_at.insert(edge, step);
                self.added[edge.to.index()]
                    .push((Transition { from: edge.to, to: edge.from, ..edge }, step));
            }
            Some(Edit::Accept(state) | Edit::Unaccept(state)) => {
                self.flipped_at[state.index()].push(step)
            }
            Some(Edit::Start(state)) => self.new_start = (step, state),
            _ => {}
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        4 * self.log.bytes()
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |edit| {
            let event = match edit {
                Edit::NewState(_) => "new-state",
                Edit::Link(_) => "add-move",
                Edit::Turn(_) => "turn",
                Edit::Start(_) => "start-state",
                _ => "accepting",
            };
            Step { event, is_milestone: self.stage(step) != self.stage(step - 1) }
        })
    }

    fn sentence(&self, step: usize) -> String {
        match self.log.at(step) {
            Moment::Intro => self.intro().into(),
            Moment::Event(&edit) => self.edit_sentence(step, edit),
            Moment::Done => format!(
                "Done: this {} of {} accepts {}.",
                words::kind(&self.result),
                words::count(self.result.state_count(), "state"),
                match self.kind {
                    ViewKind::Complement =>
                        "exactly the strings over its alphabet that the old one rejected",
                    ViewKind::Reverse => "exactly the old one's strings, backwards",
                    ViewKind::Star => "any number of the old one's strings in a row",
                    ViewKind::Union => "the strings of either machine",
                    _ => "a string of the first machine followed by one of the second",
                }
            ),
        }
    }

    fn scene(&self, step: usize, is_whole: bool) -> Scene<'_> {
        let (figure, current) = (self.figure(step, is_whole), self.stage(step));
        let line = |(index, stage): (usize, &&str)| {
            let tone =
                [Tone::Done, Tone::Active, Tone::Todo][(index.cmp(&current) as isize + 1) as usize];
            vec![tone.on(format!("{} {stage}", tone.sign().unwrap_or(' ')))]
        };
        let stages = Pane::text("Stages", self.stages().iter().enumerate().map(line).collect());
        Scene {
            columns: vec![vec![stages], vec![figure.table("Transitions")]],
            diagrams: vec![figure.diagram("")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let base = &self.base.machine;
        if step != 1 + usize::from(self.new_state().is_some())
            || self.result.state_count() != base.state_count()
        {
            return Vec::new();
        }
        let rule = match self.kind {
            ViewKind::Complement => "a state that does not accept now",
            ViewKind::Reverse => "the old start",
            ViewKind::Star => "the new start or a state that accepts now",
            ViewKind::Union => "a state that accepts in either machine",
            _ => "a state that accepts in the second machine",
        };
        vec![
            questions::listed(
                base,
                "Which states will accept at the end?",
                self.result.accepting().collect(),
                rule,
            )
            .shown_at(step - 1),
        ]
    }
}

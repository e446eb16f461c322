//! The DFA run: one path, through states that are built as the input reaches them.

use std::rc::Rc;

use anyhow::Result;
use fsm_engine::convert::{Closure, Naming};
use fsm_engine::run::{DfaEvent, DfaRun, Verdict};
use fsm_engine::{Label, StateId, Transition};

use super::course::{self, Course, Standing};
use super::rejection::Rejection;
use super::search_tree::SearchTree;
use super::trail::{Fate, Trail};
use super::winning_path::WinningPath;
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::lesson::{
    Age, At, Fields, Film, Lens, Lesson, Moment, Now, Quiz, Ruling, Sentence, Step, StepKind,
    Steps, record,
};
use crate::scene::{Figure, Link, Place, Scene, Span, StateLook, Tone, Tree};
use crate::text::words;
use crate::views::shared::members::membership;
use crate::views::shared::worklist::START;

struct Dfa {
    course: Course,
    run: DfaRun,
    naming: Naming,
    only_important: bool,
    verdict: Option<Verdict>,
    /// There is one path, so an arrival's number is its position.
    trail: Trail,
    film: Film,
    /// Through the DFA's states.
    winning: Option<WinningPath>,
}

pub fn open(job: &Job) -> Result<Box<dyn Steps>> {
    let course = Course::new(job)?;
    let mut options = job.settings.options;
    // A deterministic machine is shown as it stands, so none of its states may be left out.
    if course.shown.deterministic {
        options.closure = Closure::Full;
    }
    Ok(record(Dfa {
        naming: job.settings.options.names,
        run: DfaRun::new(course.machine(), &course.text(), options)?,
        only_important: options.closure == Closure::Important,
        verdict: None,
        trail: Trail::default(),
        film: Film::growing(&course.shown),
        winning: None,
        course,
    }))
}

fn move_of(event: &DfaEvent) -> Option<Transition> {
    match *event {
        DfaEvent::Read { from, symbol, to, .. } => {
            Some(Transition { from, label: Label::Symbol(symbol), to })
        }
        _ => None,
    }
}

impl Dfa {
    fn is_deterministic(&self) -> bool {
        self.course.shown.deterministic
    }

    fn position(&self, step: Step) -> usize {
        self.trail.newest(step)
    }

    fn state(&self, step: Step) -> StateId {
        self.trail[self.position(step)].state
    }

    fn verdict(&self, at: At<DfaEvent>) -> Option<Verdict> {
        self.verdict.filter(|_| at.is_done())
    }

    fn standing(&self, at: At<DfaEvent>) -> Standing {
        Standing {
            position: self.position(at.step),
            has_read: at.event().is_some(),
            states: self.run.members(self.state(at.step)),
            verdict: self.verdict(at),
        }
    }

    /// In a deterministic machine, the one state that a DFA state stands for. The trap has none.
    fn own_state(&self, state: StateId) -> Option<StateId> {
        self.run.members(state).first().copied().filter(|_| self.is_deterministic())
    }

    fn span(&self, state: StateId, tone: Tone) -> Span {
        let key = match self.own_state(state) {
            Some(own) => self.course.shown.key(own),
            None => self.film.shown.key(state),
        };
        tone.on(self.full_name(state)).linked(Link::State(key))
    }

    fn set(&self, state: StateId) -> String {
        self.course.place(&self.run.members(state))
    }

    /// A deterministic machine keeps its own names.
    fn name(&self, state: StateId) -> String {
        if self.is_deterministic() {
            return self.set(state);
        }
        let as_set = || self.course.shown.set_as_name(&self.run.members(state));
        self.naming.name("D", state.index(), as_set)
    }

    fn full_name(&self, state: StateId) -> String {
        if self.is_deterministic() || self.naming == Naming::Sets {
            self.name(state)
        } else {
            format!("{} {}", self.name(state), self.set(state))
        }
    }

    fn say_intro(&self) -> String {
        let preface = self.course.preface();
        let start = self.set(START);
        if self.is_deterministic() {
            return format!(
                "{preface} The run starts in {start}, and makes one move for each symbol."
            );
        }
        format!(
            "{preface} Each DFA state is a set of its states. The run starts in {}the ε-closure \
             of the start{}: {start}.",
            if self.naming == Naming::Sets { String::new() } else { self.name(START) + ", " },
            words::keeping(self.only_important)
        )
    }

    fn say_read(&self, from: StateId, to: StateId, was_computed: bool, step: Step) -> String {
        let symbol = self.course.read_at(self.position(step));
        let source = self.name(from);
        let target = self.name(to);
        let falls_into_trap = self.run.members(to).is_empty();
        let reason = if self.run.members(from).is_empty() {
            "The empty set is a trap: no symbol leads out of it.".into()
        } else if falls_into_trap && self.only_important {
            format!(
                "On {symbol}, {} reaches no state that reads or accepts, so the run falls into \
                 the trap, ∅.",
                self.full_name(from)
            )
        } else if falls_into_trap {
            let from = self.full_name(from);
            format!("{from} has no move on {symbol}, so the run falls into the trap, ∅.")
        } else if self.is_deterministic() {
            format!(
                "It is the one move that {source} has on {symbol}, so there is nothing to choose."
            )
        } else if !was_computed {
            "The table has this move already, so it costs one look-up.".into()
        } else {
            let is_new = self.film.state_age(to, step) == Age::New;
            let standing = match (is_new, self.naming) {
                (true, Naming::Sets) => "a new state".into(),
                (false, Naming::Sets) => "which is known already".into(),
                (true, _) => format!("a new state {target}"),
                (false, _) => format!("which is known already as {target}"),
            };
            format!(
                "The table lacks this move, so work it out: the members' moves on {symbol}, and \
                 then ε-moves{}, give {}, {standing}.",
                words::keeping(self.only_important),
                self.set(to),
            )
        };
        format!("Read {symbol}: {}. {reason}", words::arrow(&source, &symbol, &target))
    }

    fn say_done(&self, step: Step) -> Sentence {
        let state = self.state(step);
        let accepts = |&member: &StateId| self.course.machine().is_accepting(member);
        let member = self.run.members(state).into_iter().find(accepts);
        let (Some(member), Some(Verdict::Accept)) = (member, self.verdict) else {
            let reason =
                format!("The run ends in {}, which does not accept.", self.full_name(state));
            return self.course.reject(self.verdict, &reason);
        };
        let why = match self.is_deterministic() {
            true => String::new(),
            false => format!(" because its member {} does", self.course.name(member)),
        };
        let is_inside_word =
            |state| self.own_state(state).is_some_and(|own| self.course.is_inside_word(own));
        let name = |state| (!is_inside_word(state)).then(|| self.name(state));
        let path = self.trail.spell_path(&self.course, self.position(step), name);
        Ruling::Accept.with(format!(
            "The input is over in {}, which accepts{why}. The path: {path}.",
            self.name(state)
        ))
    }

    /// The machine's own states, lit as members of the DFA's.
    fn machine_figure(&self, at: At<DfaEvent>, tone: Tone) -> Figure<'_> {
        if let (Some(path), true) = (&self.winning, at.is_done())
            && let Some(end) = self.own_state(self.state(at.step))
        {
            return path.light(self.course.shown.figure(), end);
        }
        let edge = at.event().and_then(move_of);
        let label = edge.map(|edge| edge.label);
        let before = edge.map(|edge| self.run.members(edge.from)).unwrap_or_default();
        let after = self.run.members(self.state(at.step));
        let figure =
            self.course.shown.figure().focused(before.iter().chain(&after).copied(), label);

        let is_member = membership(after);
        let was_member = membership(before);
        let is_source = was_member.clone();
        figure
            .with_state_tones(move |state, _| {
                tone.when(is_member(state)).or(Tone::Source.when(was_member(state)))
            })
            .with_move_tones(move |edge, _| {
                Tone::Lit.when(Some(edge.label) == label && is_source(edge.from))
            })
    }

    fn dfa_figure(&self, at: At<DfaEvent>, tone: Tone) -> Figure<'_> {
        let current = self.state(at.step);
        let edge = at.event().and_then(move_of);
        let source = edge.map(|edge| edge.from);
        let mut figure = self.film.figure(at.step, at.is_whole).with_looks(|state, look| {
            StateLook { name: self.name(state), accepting: self.run.is_accepting(state), ..look }
        });
        figure.meaning = Rc::new(|state| Some(format!("stands for {}", self.set(state))));
        // Even at the end, it has only the moves that this input needed.
        figure.is_growing = true;
        if let (Some(path), true) = (&self.winning, at.is_done()) {
            return path.light(figure, current);
        }
        figure
            .with_state_tones(move |state, _| {
                tone.when(state == current).or(Tone::Source.when(Some(state) == source))
            })
            .with_move_tones(move |other, _| Tone::Lit.when(Some(other) == edge))
            .focused(source.into_iter().chain([current]), edge.map(|edge| edge.label))
    }

    fn tree(&self, step: Step, tone: Tone) -> Tree<'_> {
        let current = self.position(step);
        let tree = SearchTree {
            course: &self.course,
            trail: &self.trail,
            step,
            current,
            furthest: current,
            has_epsilon: false,
            candidates: Box::new(move |rows| rows.start.min(current)..rows.end.min(current)),
            name: Box::new(|state, tone| self.span(state, tone)),
            tone: Box::new(move |arrival, _| tone.when(arrival == current || tone == Tone::Good)),
        };
        tree.into_tree()
    }
}

impl Lesson for Dfa {
    type Event = DfaEvent;

    /// The run's own first and last events are the opening step and the closing one.
    fn next_event(&mut self) -> Option<fsm_engine::Result<DfaEvent>> {
        match self.run.next()? {
            Ok(DfaEvent::Start) => self.next_event(),
            Ok(DfaEvent::Done(verdict)) => {
                self.verdict = Some(verdict);
                None
            }
            event => Some(event),
        }
    }

    fn begin(&mut self, now: &mut Now) -> StepKind {
        self.trail.start(now, START);
        self.film.add_state(now, START);
        self.film.set_start(now, START);
        StepKind::milestone("start")
    }

    fn apply(&mut self, event: &DfaEvent, now: &mut Now) -> StepKind {
        let edge = move_of(event).expect("all that happens between the two ends is reading");
        self.trail.arrive(now, self.trail.recorded() - 1, edge);
        if let DfaEvent::Read { computed: true, .. } = event {
            self.film.add_move(now, edge);
            // The engine keeps the set as a list or as a bit for each state, whichever is smaller.
            let as_list = size_of_val(&self.run.members(edge.to)[..]);
            now.keep(as_list.min(self.course.machine().state_count() / 8));
        }
        StepKind::milestone("read")
    }

    fn conclude(&mut self, now: &mut Now) {
        let has_accepted = self.verdict == Some(Verdict::Accept);
        let fate = if has_accepted { Fate::Accepted } else { Fate::DeadEnd };
        let last = self.position(now.step());
        self.trail.end(now, last, fate);
        if has_accepted {
            let path = WinningPath::to(last, &self.trail, &self.course);
            self.winning = Some(match self.is_deterministic() {
                true => path.renamed(|state| self.own_state(state).unwrap_or(state)),
                false => path,
            });
        } else {
            let states_at = |position: usize| self.run.members(self.trail[position].state);
            self.course.rejection = Some(Rejection::find(self.course.machine(), last, states_at));
        }
    }

    fn say(&self, at: At<DfaEvent>) -> Sentence {
        match at.moment() {
            Moment::Intro => self.say_intro().into(),
            Moment::Event(&DfaEvent::Read { from, to, computed, .. }) => {
                self.say_read(from, to, computed, at.step).into()
            }
            _ => self.say_done(at.step),
        }
    }

    fn scene<'a>(&'a self, at: At<'a, DfaEvent>) -> Scene<'a> {
        let standing = self.standing(at);
        let position = standing.position;
        let tone = match standing.verdict {
            None => Tone::Lit,
            Some(Verdict::Accept) => Tone::Good,
            Some(_) => Tone::Bad,
        };
        let sets = self.course.sets_pane("State sets", position, move |line| {
            vec![self.span(self.trail[line].state, tone.when(line == position))]
        });
        let tree = self.tree(at.step, tone);
        if self.is_deterministic() {
            let figure = self.course.as_drawn(self.machine_figure(at, tone));
            return self.course.scene(&standing, sets, tree, &figure);
        }

        let nfa = self.course.as_drawn(self.machine_figure(at, Tone::Active));
        let dfa = self.dfa_figure(at, tone);
        // The next set is worked out from the NFA's table.
        let is_quiz = self.course.lens.quiz != Quiz::Off;
        Scene {
            diagrams: vec![nfa.diagram_of("NFA"), dfa.diagram_of("DFA so far")],
            first_diagram_leads: is_quiz,
            ..self.course.scene(&standing, sets, tree, if is_quiz { &nfa } else { &dfa })
        }
    }

    fn step_of(&self, place: Place) -> Option<Step> {
        let (Place::Position(arrival) | Place::Node(arrival)) = place;
        self.trail.step_of(arrival)
    }

    fn look_through(&mut self, lens: Lens) {
        self.course.lens = lens;
    }

    fn has_folds(&self) -> bool {
        self.course.has_words()
    }

    fn ask(&self, at: At<DfaEvent>) -> Vec<Question> {
        match at.moment() {
            Moment::Event(&DfaEvent::Read { from, symbol, .. }) => {
                let members = self.run.members(from);
                if members.is_empty() {
                    return Vec::new();
                }
                vec![questions::next_set(&self.course.shown, &members, symbol, self.only_important)]
            }
            Moment::Done => vec![course::ask_for_verdict(&self.say(at))],
            _ => Vec::new(),
        }
    }

    fn fields(&self, at: At<DfaEvent>) -> Fields {
        self.course.fields(&self.standing(at))
    }
}

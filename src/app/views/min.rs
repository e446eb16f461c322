//! Minimisation: useless states going, groups splitting, and the merged machine.

use std::rc::Rc;

use anyhow::Result;
use fsm_engine::convert::{Minimisation, MinimisationEvent, Part};
use fsm_engine::{Algorithm, Automaton, Label, StateId, Symbol};
use rustc_hash::FxHashMap;

use super::shared::variants;
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::lesson::{
    At, Film, GivenDfa, Lesson, List, Marks, Method, Moment, Now, Opening, Ruling, Sentence, Step,
    StepKind, Steps, Track, View, Yields, record,
};
use crate::scene::{Figure, Pane, Scene, ShownMachine, StateLook, Tone, plain};
use crate::text::words::{self, agree};

pub static VIEW: View = View {
    name: "min",
    tab: "Min",
    about: "Minimisation by splitting groups",
    methods: &[Method {
        sample: "@two-branches",
        milestone: "split",
        variant: Some(variants::TRAP),
        opening: Opening::FromDfa(open),
        yields: Yields::Machine(|job| {
            Ok(Minimisation::new(&job.nfa()?, job.settings.options)?.finish()?)
        }),
        ..Method::USUAL
    }],
    ..View::USUAL
};

/// Before there are groups, only so many states are listed.
const MOST_SORTED: usize = 500;

struct Groups {
    minimisation: Minimisation,
    was_determinised: bool,
    dfa: Film,
    group_of: Vec<Track<usize>>,
    /// Each group's members.
    groups: List<Track<Vec<StateId>>>,
    result: ShownMachine,
    /// The states of the result, as each appears.
    merged: Marks<StateId>,
    /// The group that each of them was.
    origins: FxHashMap<StateId, usize>,
    newest: Track<StateId>,
}

fn open(job: &Job, dfa: &GivenDfa) -> Result<Box<dyn Steps>> {
    let minimisation = || Minimisation::new(&dfa.machine, job.settings.options);
    Ok(record(Groups {
        minimisation: minimisation()?,
        was_determinised: dfa.was_built,
        dfa: Film::editing(ShownMachine::new(&dfa.machine)),
        group_of: vec![Track::default(); dfa.machine.state_count()],
        groups: List::default(),
        result: ShownMachine::new(&minimisation()?.finish()?),
        merged: Marks::default(),
        origins: FxHashMap::default(),
        newest: Track::default(),
    }))
}

fn group_name(group: usize) -> String {
    format!("G{}", group + 1)
}

impl Groups {
    fn machine(&self) -> &Automaton {
        &self.dfa.shown.machine
    }

    fn group_of(&self, state: StateId, step: Step) -> Option<usize> {
        self.group_of[state.index()].at(step).copied()
    }

    fn members(&self, group: usize, step: Step) -> &[StateId] {
        self.groups[group].at(step).map_or(&[], Vec::as_slice)
    }

    fn strike(&mut self, now: &mut Now, states: &[StateId]) {
        for &state in states {
            self.dfa.strike_state(now, state);
        }
    }

    fn set_group(&mut self, now: &mut Now, group: usize, members: &[StateId]) {
        for &state in members {
            if self.group_of(state, now.step()) != Some(group) {
                self.group_of[state.index()].set(now, group);
            }
        }
        while self.groups.recorded() <= group {
            self.groups.push(now, Track::default());
        }
        // The event holds the members too.
        now.keep(2 * size_of_val(members));
        self.groups[group].set(now, members.to_vec());
    }

    fn accepts_from(&self, start: StateId, word: &str) -> bool {
        let dfa = self.machine();
        let read = |state, c| dfa.targets(state, Label::Symbol(dfa.alphabet().symbol(c)?)).next();
        word.chars().try_fold(start, read).is_some_and(|end| dfa.is_accepting(end))
    }

    fn say_split(&self, symbol: Symbol, parts: &[Part]) -> String {
        let dfa = self.machine();
        let ways = words::and(parts.iter().map(|part| {
            let target = part.leads_to.map_or("the error state".into(), group_name);
            format!("{} led to {target}", words::state_or_set(dfa, &part.members))
        }));
        let new_groups = words::and(parts[1..].iter().map(|part| group_name(part.group)));
        let mut sentence = format!(
            "{} disagreed on {}: {ways}. So {new_groups} {} off.",
            group_name(parts[0].group),
            dfa.alphabet().name(symbol),
            agree(parts.len() - 1, "splits", "split"),
        );

        let (first, second) = (parts[0].members[0], parts[1].members[0]);
        if let Some(word) = self.minimisation.telling_string(first, second, symbol) {
            let (accepting, other) =
                if self.accepts_from(first, &word) { (first, second) } else { (second, first) };
            sentence += &format!(
                " The string {} tells them apart: it is accepted from {} and not from {}.",
                words::string(&word),
                words::name(dfa, accepting),
                words::name(dfa, other)
            );
        }
        sentence
    }

    fn say_intro(&self) -> String {
        let origin =
            if self.was_determinised { "The subset construction gave" } else { "This machine has" };
        format!(
            "{origin} {}. Two states can merge when no string is accepted from one and rejected \
             from the other.",
            words::count(self.machine().state_count(), "state")
        )
    }

    fn say_first_groups(&self, groups: &[Vec<StateId>]) -> String {
        let set = |members: &[StateId]| words::set(self.machine(), members);
        match groups {
            [others, accepting] => format!(
                "Start with two groups: G1 = {} does not accept, and G2 = {} does. \
                 The empty string tells them apart.",
                set(others),
                set(accepting)
            ),
            [all] => format!(
                "Every state that is left accepts, so they start as one group: G1 = {}.",
                set(all)
            ),
            _ => "No state is left, so there is nothing to group.".into(),
        }
    }

    fn say_event(&self, event: &MinimisationEvent, step: Step) -> String {
        let dfa = self.machine();
        match event {
            MinimisationEvent::Unreachable(states) if states.is_empty() => {
                "First look for states that no run can enter. There are none: the start reaches \
                 them all."
                    .into()
            }
            MinimisationEvent::Unreachable(states) => format!(
                "No path from the start reaches {}, so {}.",
                words::states(dfa, states),
                agree(states.len(), "it goes", "they go")
            ),
            MinimisationEvent::Dead(states) if states.is_empty() => {
                "Then look for dead states, which have no way to acceptance. There are none. A \
                 move that is missing counts as a move to an error state, which is in no group."
                    .into()
            }
            MinimisationEvent::Dead(states) => format!(
                "{} {} dead, with no way to acceptance. A move there, like a missing move, counts \
                 as a move to one error state, which is in no group.",
                words::capitalised(&words::states(dfa, states)),
                agree(states.len(), "is", "are")
            ),
            MinimisationEvent::Groups(groups) => self.say_first_groups(groups),
            MinimisationEvent::Split { symbol, parts, .. } => self.say_split(*symbol, parts),
            MinimisationEvent::Merged { group, state, .. } => format!(
                "{} = {} becomes the one state {}. Its members agree on every move, so any of \
                 them gives its row.",
                group_name(*group),
                words::set(dfa, self.members(*group, step)),
                self.result.name(*state)
            ),
            _ if self.groups.len_at(step) == 0 => {
                "With no groups, there is nothing to split.".into()
            }
            _ => {
                "In each group, every symbol now leads all members to one group. Nothing more can \
                  split, so no string tells a group's members apart."
                    .into()
            }
        }
    }

    fn say_done(&self, step: Step) -> String {
        let groups = self.groups.len_at(step);
        if groups == 0 {
            return "no string is accepted, so the minimal DFA is one state that never accepts."
                .into();
        }
        let useful: usize = (0..groups).map(|group| self.members(group, step).len()).sum();
        let merging = if useful == groups {
            "no two states could merge".into()
        } else {
            format!("{} merged into {groups}", words::count(useful, "state"))
        };
        let size = self.result.machine.state_count();
        let states = words::count(size, "state");
        if groups < size {
            format!(
                "{merging}. The error state joins as the trap, M{groups}, so that no move is \
                 missing. That makes {states}, and no DFA with all its moves has fewer."
            )
        } else {
            format!(
                "the minimal DFA has {states}. {}. Up to names, no other DFA for this language is \
                 as small.",
                words::capitalised(&merging)
            )
        }
    }

    fn dfa_figure(&self, at: At<MinimisationEvent>) -> Figure<'_> {
        let step = at.step;
        let (in_hand, label): (Vec<usize>, _) = match at.event() {
            Some(MinimisationEvent::Split { symbol, parts, .. }) => {
                (parts.iter().map(|part| part.group).collect(), Some(Label::Symbol(*symbol)))
            }
            Some(&MinimisationEvent::Merged { group, .. }) => (vec![group], None),
            _ => (Vec::new(), None),
        };
        let some_members = |&group: &usize| self.members(group, step).iter().take(3).copied();
        let mut figure = self.dfa.figure(step, true);
        figure = figure.focused(in_hand.iter().rev().flat_map(some_members), label);
        figure.badge_width = group_name(self.result.machine.state_count() - 1).len();

        let in_hand = Rc::new(in_hand);
        let is_in_hand =
            move |state| self.group_of(state, step).is_some_and(|group| in_hand.contains(&group));
        let is_source = is_in_hand.clone();
        figure
            .with_looks(move |state, look| match self.group_of(state, step) {
                Some(group) => {
                    let tone = if is_in_hand(state) { Tone::Active } else { Tone::Series(group) };
                    StateLook { badge: group_name(group), tone, ..look }
                }
                None => look,
            })
            .with_move_tones(move |edge, tone| {
                tone.or(Tone::Lit.when(Some(edge.label) == label && is_source(edge.from)))
            })
    }

    /// What a state of the result was made from.
    fn origin(&self, state: StateId, step: Step) -> String {
        match self.origins.get(&state) {
            _ if !self.merged.has(state, step) => String::new(),
            Some(&group) => words::set(self.machine(), self.members(group, step)),
            None => "the trap".into(),
        }
    }

    fn result_figure<'a>(&'a self, at: At<'a, MinimisationEvent>) -> Figure<'a> {
        let age = move |state| self.merged.age(state, at.step);
        // A move appears with the later of its two ends.
        (Figure { is_growing: !at.is_done(), meaning: Rc::new(|_| None), ..self.result.figure() })
            .with_looks(move |state, look| StateLook { note: self.origin(state, at.step), ..look })
            .with_state_tones(move |state, _| age(state).tone())
            .with_move_tones(move |edge, _| age(edge.from).max(age(edge.to)).tone())
            .with_unfilled(move |_, _| !at.is_done())
            .focused(self.newest.at(at.step).copied(), None)
    }

    /// Before there are groups: which states are still in the running.
    fn useful_states_pane(&self, step: Step) -> Pane<'_> {
        let (gone, left): (Vec<StateId>, Vec<StateId>) = self
            .machine()
            .states()
            .take(MOST_SORTED)
            .partition(|&state| self.dfa.is_struck(state, step));
        let line = |title: &str, states: &[StateId]| {
            let mut line = vec![Tone::Faint.on(title)];
            line.extend(self.dfa.shown.set_text(states, |_| Tone::Plain));
            line
        };
        let mut lines = vec![line("To be grouped: ", &left)];
        if !gone.is_empty() {
            lines.push(line("Gone: ", &gone));
        }
        if self.machine().state_count() > MOST_SORTED {
            lines.push(vec![
                Tone::Faint.on(format!("Those are of the first {MOST_SORTED} states.")),
            ]);
        }
        Pane::text("Groups", lines)
    }

    fn groups_pane(&self, focus: Option<StateId>, step: Step) -> Pane<'_> {
        let count = self.groups.len_at(step);
        if count == 0 {
            return self.useful_states_pane(step);
        }
        let focus = focus.and_then(|state| self.group_of(state, step)).unwrap_or(0);
        Pane::lines("Groups", count, focus, move |group| {
            let tone = Tone::Lit.when(self.groups[group].is_set_at(step));
            let mut line = vec![Tone::Series(group).on(group_name(group)), plain(" ")];
            line.extend(self.dfa.shown.set_text(self.members(group, step), |_| tone));
            line
        })
    }
}

impl Lesson for Groups {
    type Event = MinimisationEvent;

    fn next_event(&mut self) -> Option<fsm_engine::Result<MinimisationEvent>> {
        self.minimisation.next()
    }

    fn apply(&mut self, event: &MinimisationEvent, now: &mut Now) -> StepKind {
        match event {
            MinimisationEvent::Unreachable(states) => {
                self.strike(now, states);
                StepKind::minor("unreachable")
            }
            MinimisationEvent::Dead(states) => {
                self.strike(now, states);
                StepKind::minor("dead")
            }
            MinimisationEvent::Groups(groups) => {
                for (group, members) in groups.iter().enumerate() {
                    self.set_group(now, group, members);
                }
                StepKind::milestone("groups")
            }
            MinimisationEvent::Split { parts, .. } => {
                for part in parts {
                    self.set_group(now, part.group, &part.members);
                }
                StepKind::milestone("split")
            }
            MinimisationEvent::Merged { group, state, .. } => {
                self.origins.insert(*state, *group);
                self.merged.mark(now, *state);
                self.newest.set(now, *state);
                StepKind::minor("merge")
            }
            _ => StepKind::milestone("stable"),
        }
    }

    /// Whatever state no group has become is the trap.
    fn conclude(&mut self, now: &mut Now) {
        for state in self.result.machine.states() {
            self.merged.mark(now, state);
        }
    }

    fn say(&self, at: At<MinimisationEvent>) -> Sentence {
        match at.moment() {
            Moment::Intro => self.say_intro().into(),
            Moment::Event(event) => self.say_event(event, at.step).into(),
            Moment::Done => Ruling::Done.with(self.say_done(at.step)),
        }
    }

    fn scene<'a>(&'a self, at: At<'a, MinimisationEvent>) -> Scene<'a> {
        let dfa = self.dfa_figure(at);
        let result = self.result_figure(at);
        let is_merging = self.newest.at(at.step).is_some() || at.is_done();
        let groups = if is_merging {
            result.table("Groups, as the minimal DFA")
        } else {
            self.groups_pane(dfa.focus.first().copied(), at.step)
        };
        Scene {
            banner: None,
            columns: vec![vec![dfa.table("DFA")], vec![groups]],
            diagrams: vec![dfa.diagram_of("DFA"), result.diagram_of("minimal DFA")],
            first_diagram_leads: !is_merging,
        }
    }

    fn ask(&self, at: At<MinimisationEvent>) -> Vec<Question> {
        let dfa = self.machine();
        let before = at.before().step;
        let groups = || {
            let numbers = 0..self.groups.len_at(before);
            numbers.map(|group| self.members(group, before).to_vec()).collect()
        };
        let question = match at.event() {
            Some(MinimisationEvent::Unreachable(states)) if !states.is_empty() => {
                questions::listed(
                    dfa,
                    "Which states can no run enter?",
                    states.clone(),
                    "a state that no path from the start reaches",
                )
            }
            Some(MinimisationEvent::Dead(states)) if !states.is_empty() => questions::listed(
                dfa,
                "Which of the states that are left are dead?",
                states.clone(),
                "a reachable state with no path to an accepting state",
            ),
            Some(MinimisationEvent::Split { parts, .. }) => {
                questions::split(dfa, groups(), parts.last().map(|part| part.members.as_slice()))
            }
            Some(MinimisationEvent::Stable) => questions::split(dfa, groups(), None),
            _ => return Vec::new(),
        };
        vec![question]
    }
}

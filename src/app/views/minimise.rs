//! Minimisation: useless states going, groups splitting, and the merged machine.

use anyhow::Result;
use fsm_engine::convert::{Minimisation, MinimisationEvent, Part};
use fsm_engine::{Algorithm, Automaton, Label, StateId, Symbol, Transition};

use super::log::{Log, Moment};
use super::{NEVER, Opening, Step, View, ViewKind, milestone, minor};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Figure, Pane, Scene, ShownMachine, StateLook, Tone, plain};
use crate::text::words::{self, agree};

struct Groups {
    dfa: ShownMachine,
    result: ShownMachine,
    log: Log<Minimisation, MinimisationEvent>,
    gone_at: Vec<usize>,
    /// Each state's groups, and each group's members, with the step from which they hold.
    group_history: Vec<Vec<(usize, usize)>>,
    member_history: Vec<Vec<(usize, Vec<StateId>)>>,
    /// The step at which each state of the result appears. The trap comes with the last step.
    merged_at: Vec<usize>,
    was_determinised: bool,
    bytes: usize,
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let machine = job.nfa()?;
    if machine.is_deterministic() {
        start(job, &machine, false).map(Opening::Ready)
    } else {
        Ok(Opening::AfterDfa(machine, |job, dfa| start(job, dfa, true)))
    }
}

fn start(job: &Job, dfa: &Automaton, was_determinised: bool) -> Result<Box<dyn View>> {
    let minimisation = || Minimisation::new(dfa, job.settings.options);
    Ok(Box::new(Groups {
        dfa: ShownMachine::new(dfa),
        result: ShownMachine::new(&minimisation()?.finish()?),
        log: Log::new(minimisation()?),
        gone_at: vec![NEVER; dfa.state_count()],
        group_history: vec![Vec::new(); dfa.state_count()],
        member_history: Vec::new(),
        merged_at: Vec::new(),
        was_determinised,
        bytes: 0,
    }))
}

fn as_of<T>(history: &[(usize, T)], step: usize) -> Option<&T> {
    history[..history.partition_point(|entry| entry.0 <= step)].last().map(|entry| &entry.1)
}

fn group_name(group: usize) -> String {
    format!("G{}", group + 1)
}

impl Groups {
    fn machine(&self) -> &Automaton {
        &self.dfa.machine
    }

    fn group_count(&self, step: usize) -> usize {
        self.member_history.partition_point(|history| history[0].0 <= step)
    }

    fn members(&self, group: usize, step: usize) -> &[StateId] {
        as_of(&self.member_history[group], step).map_or(&[], Vec::as_slice)
    }

    fn set_group(&mut self, group: usize, members: Vec<StateId>, step: usize) {
        for state in &members {
            let history = &mut self.group_history[state.index()];
            history
                .extend(history.last().is_none_or(|last| last.1 != group).then_some((step, group)));
        }
        self.bytes += 12 * members.len();
        self.member_history.resize(self.member_history.len().max(group + 1), Vec::new());
        self.member_history[group].push((step, members));
    }

    fn split_sentence(&self, symbol: Symbol, parts: &[Part]) -> String {
        let dfa = self.machine();
        let goes = |part: &Part| {
            let target = part.leads_to.map_or("the error state".into(), group_name);
            format!("{} led to {target}", words::state_or_set(dfa, &part.members))
        };
        let (first, second) = (parts[0].members[0], parts[1].members[0]);
        let telling = self.log.algorithm.telling_string(first, second, symbol).map(|word| {
            let after = |state| {
                word.chars().try_fold(state, |state, c| {
                    dfa.targets(state, Label::Symbol(dfa.alphabet().symbol(c)?)).next()
                })
            };
            let (yes, no) = if after(first).is_some_and(|end| dfa.is_accepting(end)) {
                (first, second)
            } else {
                (second, first)
            };
            format!(
                " The string {} tells them apart: it is accepted from {} and not from {}.",
                words::string(&word),
                words::name(dfa, yes),
                words::name(dfa, no)
            )
        });
        let new_groups = words::and(parts[1..].iter().map(|part| group_name(part.group)));
        format!(
            "{} disagreed on {}: {}. So {new_groups} {} off.{}",
            group_name(parts[0].group),
            dfa.alphabet().name(symbol),
            words::and(parts.iter().map(goes)),
            agree(parts.len() - 1, "splits", "split"),
            telling.unwrap_or_default()
        )
    }

    fn done_sentence(&self) -> String {
        let (size, real) = (self.result.machine.state_count(), self.merged_at.len());
        let states = words::count(size, "state");
        let useful = self.gone_at.iter().filter(|&&at| at == NEVER).count();
        let merging = if useful == real {
            "No two states could merge".into()
        } else {
            format!("{} merged into {real}", words::count(useful, "state"))
        };
        match real {
            0 => "Done: no string is accepted, so the minimal DFA is one state that never accepts."
                .into(),
            _ if real < size => format!(
                "Done: {}. The error state joins as the trap, M{real}, so that no move is missing. That makes {states}, and no DFA with all its moves has fewer.",
                merging.to_lowercase()
            ),
            _ => format!(
                "Done: the minimal DFA has {states}. {merging}. Up to names, no other DFA for this language is as small."
            ),
        }
    }

    fn dfa_figure(&self, step: usize) -> Figure<'_> {
        let group_of =
            move |state: StateId| as_of(&self.group_history[state.index()], step).copied();
        let (moved, label): (Vec<usize>, _) = match self.log.event(step) {
            Some(MinimisationEvent::Split { symbol, parts, .. }) => {
                (parts.iter().map(|part| part.group).collect(), Some(Label::Symbol(*symbol)))
            }
            Some(&MinimisationEvent::Merged { group, .. }) => (vec![group], None),
            _ => (Vec::new(), None),
        };
        let focus: Vec<_> = moved
            .iter()
            .rev()
            .flat_map(|&group| self.members(group, step).iter().take(3))
            .copied()
            .collect();
        let is_moved = std::rc::Rc::new(move |state| {
            group_of(state).is_some_and(|group| moved.contains(&group))
        });
        let is_source = is_moved.clone();
        let is_gone = move |state: StateId| self.gone_at[state.index()] <= step;
        let state = move |state| match group_of(state) {
            Some(_) if is_moved(state) => Tone::Active,
            Some(group) => Tone::Group(group),
            None => Tone::Struck.when(is_gone(state)),
        };
        let edge = move |edge: &Transition| {
            if is_gone(edge.from) || is_gone(edge.to) {
                Tone::Struck
            } else {
                Tone::Lit.when(Some(edge.label) == label && is_source(edge.from))
            }
        };
        let figure = self.dfa.figure(state, edge).restyled(move |state, look| StateLook {
            badge: group_of(state).map(group_name).unwrap_or_default(),
            ..look
        });
        Figure { badge_width: group_name(self.result.machine.state_count() - 1).len(), ..figure }
            .focused(focus, label)
    }

    fn result_figure(&self, step: usize) -> Figure<'_> {
        let is_done = self.log.is_done(step);
        let born = move |state: StateId| {
            self.merged_at.get(state.index()).copied().unwrap_or(if is_done { step } else { NEVER })
        };
        let edge =
            move |edge: &Transition| Tone::appearing(born(edge.from).max(born(edge.to)), step);
        let newest =
            self.merged_at.partition_point(|&at| at <= step).checked_sub(1).map(StateId::new);
        let mut figure = self
            .result
            .figure(move |state| Tone::appearing(born(state), step), edge)
            .focused(newest, None);
        figure.is_unfilled = std::rc::Rc::new(move |_, _| !is_done);
        figure
    }
}

impl View for Groups {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        match event {
            Some(MinimisationEvent::Unreachable(states) | MinimisationEvent::Dead(states)) => {
                states.iter().for_each(|state| self.gone_at[state.index()] = step)
            }
            Some(MinimisationEvent::Groups(groups)) => groups
                .into_iter()
                .enumerate()
                .for_each(|(group, members)| self.set_group(group, members, step)),
            Some(MinimisationEvent::Split { parts, .. }) => {
                parts.into_iter().for_each(|part| self.set_group(part.group, part.members, step))
            }
            Some(MinimisationEvent::Merged { .. }) => self.merged_at.push(step),
            _ => {}
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        self.log.bytes() + self.bytes
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |event| match *event {
            MinimisationEvent::Unreachable(_) => minor("unreachable"),
            MinimisationEvent::Dead(_) => minor("dead"),
            MinimisationEvent::Groups(_) => milestone("groups"),
            MinimisationEvent::Split { .. } => milestone("split"),
            MinimisationEvent::Stable => milestone("stable"),
            _ => minor("merge"),
        })
    }

    fn sentence(&self, step: usize) -> String {
        let dfa = self.machine();
        match self.log.at(step) {
            Moment::Intro => {
                let origin = if self.was_determinised { "The subset construction gave" } else { "This machine has" };
                format!("{origin} {}. Two states can merge when no string is accepted from one and rejected from the other.", words::count(dfa.state_count(), "state"))
            }
            Moment::Event(MinimisationEvent::Unreachable(states)) if states.is_empty() => "First look for states that no run can enter. There are none: the start reaches them all.".into(),
            Moment::Event(MinimisationEvent::Unreachable(states)) => format!("No path from the start reaches {}, so {}.", words::states(dfa, states), agree(states.len(), "it goes", "they go")),
            Moment::Event(MinimisationEvent::Dead(states)) if states.is_empty() => "Then look for dead states, which have no way to acceptance. There are none. A move that is missing counts as a move to an error state, which is in no group.".into(),
            Moment::Event(MinimisationEvent::Dead(states)) => {
                let (subject, verb) = (words::capitalised(&words::states(dfa, states)), agree(states.len(), "is", "are"));
                format!("{subject} {verb} dead, with no way to acceptance. A move there, like a missing move, counts as a move to one error state, which is in no group.")
            }
            Moment::Event(MinimisationEvent::Groups(groups)) => match &groups[..] {
                [others, accepting] => format!("Start with two groups: G1 = {} does not accept, and G2 = {} does. The empty string tells them apart.", words::set(dfa, others), words::set(dfa, accepting)),
                [all] => format!("Every state that is left accepts, so they start as one group: G1 = {}.", words::set(dfa, all)),
                _ => "No state is left, so there is nothing to group.".into(),
            },
            Moment::Event(MinimisationEvent::Split { symbol, parts, .. }) => self.split_sentence(*symbol, parts),
            Moment::Event(&MinimisationEvent::Merged { group, state, .. }) => {
                format!("{} = {} becomes the one state M{}. Its members agree on every move, so any of them gives its row.", group_name(group), words::set(dfa, self.members(group, step)), state.index())
            }
            Moment::Event(_) if self.member_history.is_empty() => "With no groups, there is nothing to split.".into(),
 Moment::Event(_) => "In each group, every symbol now leads all members to one group. Nothing more can split, so no string tells a group's members apart.".into(),
            Moment::Done => self.done_sentence(),
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let (dfa, result) = (self.dfa_figure(step), self.result_figure(step));
        let focus = dfa
            .focus
            .first()
            .and_then(|state| as_of(&self.group_history[state.index()], step))
            .map_or(0, |&group| group);
        let groups = Pane::lines("Groups", self.group_count(step).max(1), focus, move |group| {
            if self.group_count(step) == 0 {
                return vec![Tone::Faint.on("None yet")];
            }
            let has_changed = self.member_history[group].iter().any(|entry| entry.0 == step);
            vec![
                Tone::Group(group).on(group_name(group)),
                plain(" "),
                Tone::Lit
                    .when(has_changed)
                    .on(words::set(self.machine(), self.members(group, step))),
            ]
        });
        let is_merging =
            self.merged_at.first().is_some_and(|&first| first <= step) || self.log.is_done(step);
        let merged = if is_merging {
            result.table("Minimal DFA")
        } else {
            Pane::text("Minimal DFA", vec![vec![Tone::Faint.on("Each group will be a state")]])
        };
        Scene {
            banner: None,
            columns: vec![vec![dfa.table("DFA")], vec![groups, merged]],
            diagrams: vec![dfa.diagram("DFA"), result.diagram("minimal DFA")],
            first_diagram_leads: !is_merging,
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let dfa = self.machine();
        let groups = || {
            (0..self.group_count(step - 1))
                .map(|group| self.members(group, step - 1).to_vec())
                .collect()
        };
        let question = match self.log.event(step) {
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
                questions::split(dfa, groups(), Some(&parts[parts.len() - 1].members))
            }
            Some(MinimisationEvent::Stable) => questions::split(dfa, groups(), None),
            _ => return Vec::new(),
        };
        vec![question.shown_at(step - 1)]
    }
}

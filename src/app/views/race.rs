//! The three engines on longer and longer prefixes of the input. Every count comes from a real run.

use anyhow::Result;
use fsm_engine::Automaton;
use fsm_engine::convert::{Options, SubsetConstruction, SubsetEvent};
use fsm_engine::run::{BacktrackRun, DfaEvent, DfaRun, ParallelEvent, ParallelRun};
use serde_json::{Value, json};

use super::run::checked_input;
use super::{Opening, Step, View, ViewKind, milestone, ready};
use crate::job::work::Job;
use crate::scene::{Body, Chart, Pane, Scene, Series, Table, Tone, plain};
use crate::text::words::{self, thousands};

const MOST_LENGTHS: usize = 40;
/// Backtracking is cut off after this many steps, and twenty more for each symbol.
const BUDGET: usize = 100_000;
/// The whole DFA is measured until building it has taken this many steps.
const BUILD_BUDGET: usize = 400_000;
const NAMES: [&str; 4] = ["backtrack", "parallel", "dfa", "build"];
const MARKS: [char; 4] = ['x', 'o', '•', '+'];

#[derive(Clone, Copy)]
struct Lap {
    length: usize,
    /// In the order of [`NAMES`].
    steps: [usize; 4],
    is_cut_off: bool,
}

struct Race {
    machine: Automaton,
    input: Vec<char>,
    options: Options,
    lengths: Vec<usize>,
    laps: Vec<Lap>,
    /// The whole DFA's states and the steps to build it, and whether that is all of it.
    whole_dfa: (usize, usize, bool),
    is_over: bool,
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let (machine, options) = (job.nfa()?, job.settings.options);
    let mut input = checked_input(job.input.as_deref().unwrap_or(""))?;
    if job.input.is_none() {
        input.extend(
            machine
                .alphabet()
                .chars()
                .chars()
                .find(|c| !c.is_control())
                .into_iter()
                .cycle()
                .take(20),
        );
    }
    let count = input.len().min(MOST_LENGTHS);
    let lengths = (0..=count).map(|index| index * input.len() / count.max(1)).collect();
    let mut race = Race {
        whole_dfa: measure_dfa(&machine, options)?,
        machine,
        input,
        options,
        lengths,
        laps: Vec::new(),
        is_over: false,
    };
    race.advance()?;
    ready(race)
}

/// Building a move costs a step for each NFA state in the set before and in the set after.
fn measure_dfa(machine: &Automaton, options: Options) -> Result<(usize, usize, bool)> {
    let (mut construction, mut cost) = (SubsetConstruction::new(machine, options)?, 0);
    loop {
        match construction.next() {
            Some(Ok(SubsetEvent::Move { from, to, .. })) => {
                cost += [Some(from), to]
                    .iter()
                    .flatten()
                    .map(|&state| construction.members(state).len())
                    .sum::<usize>()
                    .max(1)
            }
            Some(Ok(_)) if cost < BUILD_BUDGET => {}
            ended => return Ok((construction.state_count(), cost, ended.is_none())),
        }
    }
}

impl Race {
    fn lap(&self, length: usize) -> Result<Lap> {
        let input: String = self.input[..length].iter().collect();
        let budget = BUDGET + 20 * length;
        let backtrack = BacktrackRun::new(&self.machine, &input)?.take(budget + 1).count();
        let (mut sets, mut parallel) = (ParallelRun::new(&self.machine, &input)?, 0);
        loop {
            // Reading a symbol asks every state in the set.
            let size = sets.states().len().max(1);
            match sets.next() {
                Some(ParallelEvent::Read(..)) => parallel += size,
                Some(ParallelEvent::Closed) => {}
                Some(_) => parallel += 1,
                None => break,
            }
        }
        let (mut run, mut moves, mut build) =
            (DfaRun::new(&self.machine, &input, self.options)?, 0, 0);
        while let Some(event) = run.next().transpose()? {
            moves += 1;
            if let DfaEvent::Read { from, to, computed: true, .. } = event {
                build += run.members(from).len() + run.members(to).len();
            }
        }
        Ok(Lap {
            length,
            steps: [backtrack.min(budget), parallel, moves, build],
            is_cut_off: backtrack > budget,
        })
    }

    fn at(&self, step: usize) -> Lap {
        self.laps[step.min(self.laps.len() - 1)]
    }

    fn cells(lap: Lap) -> Vec<String> {
        let mut cells: Vec<_> = [lap.length].into_iter().chain(lap.steps).map(thousands).collect();
        if lap.is_cut_off {
            cells[1] = "cut off".into();
        }
        cells
    }

    fn whole_dfa(&self) -> String {
        let (states, steps) =
            (words::count(self.whole_dfa.0, "state"), words::count(self.whole_dfa.1, "step"));
        if self.whole_dfa.2 {
            format!(
                "The build column counts only the DFA moves that this input uses; all {states} take {steps}."
            )
        } else {
            format!("The whole DFA has at least {states}: building was cut off after {steps}.")
        }
    }
}

impl View for Race {
    fn advance(&mut self) -> Result<bool> {
        match self.lengths.get(self.laps.len()) {
            Some(&length) => self.laps.push(self.lap(length)?),
            None => return Ok(!std::mem::replace(&mut self.is_over, true)),
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.laps.len() + usize::from(self.is_over)
    }

    fn bytes(&self) -> usize {
        self.laps.len() * size_of::<Lap>()
    }

    fn work(&self) -> usize {
        self.laps.iter().flat_map(|lap| lap.steps).sum::<usize>() / 1_200
    }

    fn step(&self, step: usize) -> Step {
        milestone(if step < self.laps.len() { "length" } else { "done" })
    }

    fn sentence(&self, step: usize) -> String {
        let Lap { length, steps, is_cut_off } = self.at(step);
        let backtrack = format!(
            "{} {}",
            if is_cut_off { "is cut off after" } else { "takes" },
            words::count(steps[0], "step")
        );
        if step == 0 {
            format!(
                "Three engines run on longer and longer parts of {}, and their steps are counted. They always agree on the verdict; the race is about the work.",
                words::string(&self.input.iter().take(50).collect::<String>())
            )
        } else if step < self.laps.len() {
            let [_, parallel, moves, build] = steps.map(thousands);
            format!(
                "On {}, backtracking {backtrack} and state sets take {parallel}. The DFA takes {moves}, after {build} to build the states that it visits.",
                words::count(length, "symbol")
            )
        } else if steps[0] > if is_cut_off { steps[1] } else { 4 * steps[1] } {
            format!(
                "Backtracking remembers nothing, so it tries the same state at the same place again and again; state sets do so once. {}",
                self.whole_dfa()
            )
        } else if is_cut_off {
            format!("Backtracking ran out of its budget. {}", self.whole_dfa())
        } else {
            format!(
                "Here backtracking has few wrong turns to take. A DFA makes one move a symbol, but must be built. {}",
                self.whole_dfa()
            )
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let laps = &self.laps[..self.laps.len().min(step + 1)];
        let tones = [Tone::Bad, Tone::Active, Tone::Good, Tone::Plain];
        let points = |engine: usize, is_cut_off: bool| {
            laps.iter()
                .filter(|lap| (lap.is_cut_off && engine == 0) == is_cut_off)
                .map(|lap| (lap.length as f64, lap.steps[engine] as f64))
                .collect()
        };
        let mut series: Vec<_> = (0..4)
            .rev()
            .map(|e| Series {
                name: NAMES[e],
                mark: MARKS[e],
                tone: tones[e],
                points: points(e, false),
            })
            .collect();
        series.push(Series {
            name: "cut off",
            mark: '^',
            tone: Tone::Bad,
            points: points(0, true),
        });
        series.retain(|series| !series.points.is_empty());
        let heading: Vec<&str> = ["length"].into_iter().chain(NAMES).collect();
        let widths: Vec<usize> = heading.iter().map(|name| name.len().max(3)).collect();
        let row = move |index: usize| {
            let tone = Tone::Lit.when(index == step);
            Self::cells(laps[index])
                .into_iter()
                .zip(&widths)
                .map(|(cell, &width)| {
                    vec![plain(" ".repeat(1 + width.saturating_sub(cell.len()))), tone.on(cell)]
                })
                .collect()
        };
        let heading =
            heading.iter().map(|name| vec![Tone::Heading.on(format!(" {name}"))]).collect();
        let table =
            Table { heading, count: laps.len(), focus: (laps.len() - 1, 1), row: Box::new(row) };
        let chart = Chart { series, longest: self.input.len() };
        Scene {
            columns: vec![
                vec![Pane::new("Steps", Body::Table(table))],
                vec![Pane::new("Steps against length", Body::Chart(chart))],
            ],
            ..Scene::default()
        }
    }

    fn fields(&self, step: usize) -> Vec<(&'static str, Value)> {
        let Lap { length, steps, is_cut_off } = self.at(step);
        let counts = ["backtrack", "parallel", "dfa", "dfa_build"]
            .into_iter()
            .zip(steps.map(|count| json!(count)));
        [("length", json!(length)), ("cut_off", json!(is_cut_off))]
            .into_iter()
            .chain(counts)
            .collect()
    }

    fn trace_line(&self, step: usize) -> Option<String> {
        let line =
            |cells: Vec<String>| cells.iter().map(|cell| format!("{cell:>11}")).collect::<String>();
        let Some(&lap) = self.laps.get(step) else { return Some(self.sentence(step)) };
        let heading = line(["length"].into_iter().chain(NAMES).map(String::from).collect());
        Some(if step == 0 {
            format!("{heading}\n{}", line(Self::cells(lap)))
        } else {
            line(Self::cells(lap))
        })
    }
}

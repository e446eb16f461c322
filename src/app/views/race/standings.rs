//! The race as a lesson: a table and a chart that gain a row for each length.

use anyhow::Result;
use fsm_engine::Automaton;
use fsm_engine::convert::Options;
use serde_json::json;

use super::laps::{Lap, WholeDfa};
use crate::job::work::Job;
use crate::lesson::{
    Age, At, Fields, Lesson, List, Moment, Now, Sentence, Step, StepKind, Steps, record,
};
use crate::scene::{Body, Chart, Pane, Scene, Series, Table, Tone, plain};
use crate::text::words::{self, thousands};
use crate::views::shared::input;

const MOST_LENGTHS: usize = 40;
const DEFAULT_LENGTH: usize = 20;
/// This many steps of an engine take about as long as one ordinary step of a lesson.
const ENGINE_STEPS_IN_A_STEP: usize = 1_200;
/// Backtracking has lost when it takes this many times the steps of state sets.
const FAR_BEHIND: usize = 4;
const HEADING: [&str; 5] = ["length", "backtrack", "parallel", "dfa", "build"];

struct Race {
    machine: Automaton,
    input: Vec<char>,
    options: Options,
    whole_dfa: WholeDfa,
    /// The lap on the empty input, which is there from the start.
    first_lap: Lap,
    lengths_to_run: std::vec::IntoIter<usize>,
    laps: List<Lap>,
}

pub fn open(job: &Job) -> Result<Box<dyn Steps>> {
    let machine = job.nfa()?;
    let options = job.settings.options;
    let input = if job.input.is_some() { input::symbols(job)? } else { default_input(&machine) };
    let count = input.len().min(MOST_LENGTHS);
    let lengths: Vec<usize> = (1..=count).map(|lap| lap * input.len() / count).collect();
    Ok(record(Race {
        whole_dfa: WholeDfa::measure(&machine, options)?,
        first_lap: Lap::run(&machine, &[], options)?,
        lengths_to_run: lengths.into_iter(),
        laps: List::default(),
        machine,
        input,
        options,
    }))
}

/// The first symbol that can be seen, again and again.
fn default_input(machine: &Automaton) -> Vec<char> {
    let symbol = machine.alphabet().chars().chars().find(|c| !c.is_control());
    symbol.map_or(Vec::new(), |symbol| vec![symbol; DEFAULT_LENGTH])
}

/// In the order of the heading.
fn cells(lap: Lap) -> [String; 5] {
    let backtrack = if lap.is_cut_off { "cut off".into() } else { thousands(lap.backtrack) };
    [
        thousands(lap.length),
        backtrack,
        thousands(lap.parallel),
        thousands(lap.dfa),
        thousands(lap.build),
    ]
}

impl Race {
    fn latest(&self, step: Step) -> Lap {
        self.laps.last_at(step).copied().unwrap_or(self.first_lap)
    }

    fn say_whole_dfa(&self) -> String {
        let states = words::count(self.whole_dfa.states, "state");
        let steps = words::count(self.whole_dfa.steps, "step");
        if self.whole_dfa.is_complete {
            format!(
                "The build column counts only the DFA moves that this input uses; all {states} \
                 take {steps}."
            )
        } else {
            format!("The whole DFA has at least {states}: building was cut off after {steps}.")
        }
    }

    fn say_done(&self, last: Lap) -> String {
        let margin = if last.is_cut_off { 1 } else { FAR_BEHIND };
        let moral = if last.backtrack > margin * last.parallel {
            "Backtracking remembers nothing, so it tries the same state at the same place again \
             and again; state sets do so once."
        } else if last.is_cut_off {
            "Backtracking ran out of its budget."
        } else {
            "Here backtracking has few wrong turns to take. A DFA makes one move a symbol, but \
             must be built."
        };
        format!("{moral} {}", self.say_whole_dfa())
    }

    fn table(&self, step: Step) -> Table<'_> {
        let row = move |index: usize| {
            let tone = Tone::Lit.when(self.laps.age(index, step) == Age::New);
            let mut row = Vec::new();
            for (cell, title) in cells(self.laps[index]).into_iter().zip(HEADING) {
                let padding = 1 + title.len().saturating_sub(cell.len());
                row.push(vec![plain(" ".repeat(padding)), tone.on(cell)]);
            }
            row
        };
        let count = self.laps.len_at(step);
        Table {
            heading: HEADING.map(|title| vec![Tone::Heading.on(format!(" {title}"))]).into(),
            count,
            focus: (count - 1, 1),
            row: Box::new(row),
            figure: None,
        }
    }

    /// Later series are drawn over earlier ones.
    fn chart(&self, step: Step) -> Chart {
        let series = |name, mark, tone, steps: fn(Lap) -> Option<usize>| {
            let laps = (0..self.laps.len_at(step)).map(|index| self.laps[index]);
            let points = laps.filter_map(|lap| Some((lap.length as f64, steps(lap)? as f64)));
            Series { name, mark, tone, points: points.collect() }
        };
        let mut all = vec![
            series("build", '+', Tone::Series(3), |lap| Some(lap.build)),
            series("dfa", '•', Tone::Series(2), |lap| Some(lap.dfa)),
            series("parallel", 'o', Tone::Series(1), |lap| Some(lap.parallel)),
            series("backtrack", 'x', Tone::Series(0), |lap| {
                (!lap.is_cut_off).then_some(lap.backtrack)
            }),
            series("cut off", '^', Tone::Series(0), |lap| lap.is_cut_off.then_some(lap.backtrack)),
        ];
        all.retain(|series| !series.points.is_empty());
        Chart { series: all, longest: self.input.len() }
    }
}

impl Lesson for Race {
    type Event = Lap;

    fn next_event(&mut self) -> Option<fsm_engine::Result<Lap>> {
        let length = self.lengths_to_run.next()?;
        Some(Lap::run(&self.machine, &self.input[..length], self.options))
    }

    fn begin(&mut self, now: &mut Now) -> StepKind {
        let lap = self.first_lap;
        self.apply(&lap, now)
    }

    fn apply(&mut self, &lap: &Lap, now: &mut Now) -> StepKind {
        self.laps.push(now, lap);
        now.spend((lap.backtrack + lap.parallel + lap.dfa + lap.build) / ENGINE_STEPS_IN_A_STEP);
        StepKind::milestone("length")
    }

    fn say(&self, at: At<Lap>) -> Sentence {
        let reason = match at.moment() {
            Moment::Intro => format!(
                "Three engines run on longer and longer parts of {}, and their steps are counted. \
                 They always agree on the verdict; the race is about the work.",
                words::string(&String::from_iter(&self.input))
            ),
            Moment::Event(lap) => format!(
                "On {}, backtracking {} {} and state sets take {}. The DFA takes {}, after {} to \
                 build the states that it visits.",
                words::count(lap.length, "symbol"),
                if lap.is_cut_off { "is cut off after" } else { "takes" },
                words::count(lap.backtrack, "step"),
                thousands(lap.parallel),
                thousands(lap.dfa),
                thousands(lap.build)
            ),
            Moment::Done => self.say_done(self.latest(at.step)),
        };
        reason.into()
    }

    fn scene<'a>(&'a self, at: At<'a, Lap>) -> Scene<'a> {
        let table = Pane::new("Steps", Body::Table(self.table(at.step)));
        let chart = Pane::new("Steps against length", Body::Chart(self.chart(at.step)));
        Scene { columns: vec![vec![table], vec![chart]], ..Scene::default() }
    }

    fn fields(&self, at: At<Lap>) -> Fields {
        let lap = self.latest(at.step);
        vec![
            ("length", json!(lap.length)),
            ("cut_off", json!(lap.is_cut_off)),
            ("backtrack", json!(lap.backtrack)),
            ("parallel", json!(lap.parallel)),
            ("dfa", json!(lap.dfa)),
            ("dfa_build", json!(lap.build)),
        ]
    }

    fn trace_lines(&self, at: At<Lap>) -> Option<Vec<String>> {
        let line = |cells: [String; 5]| cells.map(|cell| format!("{cell:>11}")).concat();
        Some(match at.moment() {
            Moment::Intro => vec![line(HEADING.map(String::from)), line(cells(self.first_lap))],
            Moment::Event(&lap) => vec![line(cells(lap))],
            Moment::Done => vec![self.say(at).to_string()],
        })
    }
}

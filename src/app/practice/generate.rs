//! Fresh exercises. One topic, level and seed always give the same one, so a class can share it.

use anyhow::{Context, Result};
use clap::ValueEnum;
use fsm_engine::convert::{Elimination, Minimisation, MinimisationEvent, Options};
use fsm_engine::language::Product;
use fsm_engine::regex::Regex;
use fsm_engine::{Algorithm, Automaton, Kind as MachineKind, Label};

use super::brief::minimal;
use super::exercise::Kind;
use super::plan::source_of;
use super::{Exercise, Level, Progress, Requirement};
use crate::job::settings::Settings;
use crate::views::ViewKind;

pub struct Topic {
    pub name: &'static str,
    pub title: &'static str,
    /// `None` if what came up is trivial or too large. The level is 0, 1 or 2.
    attempt: fn(&mut Dice, usize) -> Option<Exercise>,
}

pub const TOPICS: [Topic; 7] = [
    Topic { name: "running", title: "Running a machine", attempt: running },
    Topic { name: "design", title: "Designing a machine", attempt: design },
    Topic { name: "regexes", title: "Regexes", attempt: shorthand },
    Topic { name: "epsilon", title: "ε-moves", attempt: epsilon },
    Topic { name: "subsets", title: "NFA to DFA", attempt: subsets },
    Topic { name: "minimising", title: "Minimising", attempt: minimising },
    Topic { name: "languages", title: "Languages", attempt: languages },
];

/// SplitMix64. It is written out because a shared seed must give the same exercise in every release.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    fn word(&mut self, length: usize) -> String {
        (0..length).map(|_| ['a', 'b'][self.below(2)]).collect()
    }

    /// A machine in our format whose states are all reachable, and the machine.
    fn machine(
        &mut self,
        count: usize,
        mut targets: impl FnMut(&mut Self, &str) -> usize,
    ) -> Option<(String, Automaton)> {
        let accepting: Vec<_> =
            (1..=count).filter(|_| self.below(3) == 0).map(|state| format!("S{state}")).collect();
        let states: Vec<_> = (1..=count).map(|state| format!("S{state}")).collect();
        let mut text = format!(
            "alphabet: a b\nstates: {}\nstart: S1\naccept: {}\n",
            states.join(" "),
            accepting.join(" ")
        );
        for (from, label) in (0..count).flat_map(|from| ["a", "b", "ε"].map(|label| (from, label)))
        {
            for _ in 0..targets(self, label) {
                let to = if label == "ε" {
                    (from + 1 + self.below(count - 1)) % count
                } else {
                    self.below(count)
                };
                text += &format!("{} {label} {}\n", states[from], states[to]);
            }
        }
        let machine = source_of(&text).ok()?.machine(&Settings::default()).ok()?;
        machine.reachable().into_iter().all(|is_reached| is_reached).then_some((text, machine))
    }

    /// One state in `epsilon_odds` has an ε-move; with 0, none does.
    fn nfa(&mut self, count: usize, epsilon_odds: usize) -> Option<(String, Automaton)> {
        let targets = |dice: &mut Self, label: &str| {
            if label == "ε" {
                usize::from(epsilon_odds > 0 && dice.below(epsilon_odds) == 0)
            } else {
                [0, 0, 1, 1, 1, 2][dice.below(6)]
            }
        };
        self.machine(count, targets).filter(|(_, nfa)| {
            !nfa.is_deterministic()
                && nfa.live().into_iter().all(|is_live| is_live)
                && minimal_size(nfa) > 2
        })
    }

    fn dfa(&mut self, count: usize) -> Option<(String, Automaton)> {
        self.machine(count, |_, label| usize::from(label != "ε"))
    }
}

fn minimal_size(machine: &Automaton) -> usize {
    minimal(machine, false).map_or(0, |minimal| minimal.state_count())
}

fn steps(view: ViewKind, task: &str, source: String) -> Exercise {
    Exercise {
        kind: Kind::Steps,
        view: Some(view),
        task: task.into(),
        source: Some(source),
        ..Exercise::default()
    }
}

fn running(dice: &mut Dice, level: usize) -> Option<Exercise> {
    let ((text, nfa), input) = (dice.nfa(3 + level, [0, 4, 3][level])?, dice.word(4 + level));
    let mut run = fsm_engine::run::ParallelRun::new(&nfa, &input).ok()?;
    let mut largest = 0;
    while run.next().is_some() {
        largest = largest.max(run.states().len());
    }
    (largest > 1 && !run.states().is_empty()).then(|| Exercise {
        input: Some(input),
        ..steps(ViewKind::Run, "Give the set of states after each symbol.", text)
    })
}

fn epsilon(dice: &mut Dice, level: usize) -> Option<Exercise> {
    let (text, nfa) = dice.nfa(3 + level, 2)?;
    let moves = nfa.transitions().iter().filter(|edge| edge.label == Label::Epsilon).count();
    let has_chain = nfa.states().any(|state| nfa.closure([state]).len() > 2);
    (moves == level + 1 && (has_chain || level == 0))
        .then(|| steps(ViewKind::NoEpsilon, "Fill the ε-tables, and remove the ε-moves.", text))
}

fn subsets(dice: &mut Dice, level: usize) -> Option<Exercise> {
    let (text, nfa) = dice.nfa(3 + level / 2, [0, 3, 3][level])?;
    let size = nfa.determinised(Options::default()).ok()?.state_count();
    let is_fitting = [4..=4, 4..=6, 6..=8][level].contains(&size)
        && (level == 0 || nfa.kind() == MachineKind::Efa);
    is_fitting.then(|| steps(ViewKind::Dfa, "Carry out the subset construction.", text))
}

fn minimising(dice: &mut Dice, level: usize) -> Option<Exercise> {
    let (text, dfa) = dice.dfa(4 + level * 3 / 2)?;
    let splits = Minimisation::new(&dfa, Options::default())
        .ok()?
        .filter(|event| matches!(event, Ok(MinimisationEvent::Split { .. })))
        .count();
    (splits > level && minimal_size(&dfa) < dfa.state_count())
        .then(|| steps(ViewKind::Min, "Split the groups until the DFA is minimal.", text))
}

fn languages(dice: &mut Dice, level: usize) -> Option<Exercise> {
    let (text, dfa) = dice.dfa([2, 3, 4][level])?;
    let size = Elimination::new(&dfa).ok()?.finish().ok()?.nodes().len();
    let task = "Give a regex for this machine's language.".into();
    (minimal_size(&dfa) == dfa.state_count() && (5..=30).contains(&size)).then(|| Exercise {
        kind: Kind::Design,
        require: Some(Requirement::Regex),
        task,
        source: Some(text),
        ..Exercise::default()
    })
}

fn shorthand(dice: &mut Dice, level: usize) -> Option<Exercise> {
    const PARTS: [&str; 7] = ["a", "b", "c", "[ab]", "[bc]", "(ab)", "(a|bc)"];
    const SIGNS: [&str; 6] = ["?", "+", "", "*", "{2}", "{1,2}"];
    let text: String = (0..2 + level)
        .map(|_| {
            format!("{}{}", PARTS[dice.below(4 + level * 3 / 2)], SIGNS[dice.below(4 + level)])
        })
        .collect();
    let regex: Regex = text.parse().ok()?;
    let task = format!("Expand the shorthand in {text}.");
    (regex.nodes().filter(|&id| regex.is_shorthand(id)).count() >= 2 + level).then(|| Exercise {
        kind: Kind::Expand,
        task,
        source: Some(text),
        ..Exercise::default()
    })
}

/// A property of strings over a and b: in words, and as a machine.
fn property(dice: &mut Dice, length: usize) -> Option<(String, Automaton)> {
    let (word, (counted, other)) = (dice.word(length), [("a", "b"), ("b", "a")][dice.below(2)]);
    let one = format!("{counted}{other}*");
    let (text, regex) = match dice.below(5) {
        0 => (format!("contain {word}"), format!("[ab]*{word}[ab]*")),
        1 => (format!("end in {word}"), format!("[ab]*{word}")),
        2 => (format!("start with {word}"), format!("{word}[ab]*")),
        3 => (
            format!("have a count of {counted} that is a multiple of {length} (0 is one)"),
            format!("{other}*(({one}){{{length}}})*"),
        ),
        _ => (
            format!("have {counted} at least {length} times"),
            format!("{other}*({one}){{{length},}}"),
        ),
    };
    Some((text, regex.parse::<Regex>().ok()?.to_nfa().ok()?))
}

fn design(dice: &mut Dice, level: usize) -> Option<Exercise> {
    let (mut text, mut machine) = property(dice, [2, 3, 2][level])?;
    if level == 2 {
        let (more, other) = property(dice, 2)?;
        let both =
            Product::intersection(&machine, &other, Options::default()).ok()?.finish().ok()?;
        // The second condition must matter, and so must the first.
        (minimal_size(&both) > minimal_size(&machine).max(minimal_size(&other))).then_some(())?;
        (text, machine) = (format!("{text}, and also {more}"), both);
    }
    let minimal = minimal(&machine, false).ok()?;
    let answer = fsm_engine::format::write(&minimal, fsm_engine::format::Format::Fsm).ok();
    let task = format!("Give a DFA for the strings over a and b that {text}.");
    (minimal.state_count() <= 7).then(|| Exercise {
        kind: Kind::Design,
        require: Some(Requirement::Dfa),
        task,
        answer,
        ..Exercise::default()
    })
}

pub fn exercise(topic: &Topic, level: Level, seed: u64) -> Exercise {
    let mut dice = Dice(seed.wrapping_mul(0x2545_F491_4F6C_DD1D) ^ level as u64);
    let made = std::iter::repeat_with(|| (topic.attempt)(&mut dice, level as usize))
        .flatten()
        .next()
        .unwrap_or_default();
    Exercise {
        id: format!("{}:{}:{seed}", topic.name, level.name()),
        topic: topic.name.into(),
        title: topic.title.into(),
        level,
        ..made
    }
}

pub fn by_id(id: &str) -> Result<Exercise> {
    let parts: Vec<&str> = id.splitn(3, ':').collect();
    let names = TOPICS.each_ref().map(|topic| topic.name).join(", ");
    let topic = TOPICS
        .iter()
        .find(|topic| topic.name == parts[0])
        .with_context(|| format!("there is no topic `{}`: the topics are {names}", parts[0]))?;
    let level = parts
        .get(1)
        .and_then(|level| Level::from_str(level, true).ok())
        .context("the level in TOPIC:LEVEL:SEED must be easy, medium or exam")?;
    let seed = parts
        .get(2)
        .and_then(|seed| seed.parse().ok())
        .context("the seed in TOPIC:LEVEL:SEED must be a whole number")?;
    Ok(exercise(topic, level, seed))
}

/// Two easy ones, two medium, and then exam level for ever.
pub fn next_unsolved(topic: &Topic, progress: &Progress) -> Exercise {
    let level =
        |seed: u64| [Level::Easy, Level::Medium, Level::Exam][((seed - 1) / 2).min(2) as usize];
    let seed = (1..)
        .find(|&seed| !progress.is_solved(&format!("{}:{}:{seed}", topic.name, level(seed).name())))
        .unwrap_or(1);
    exercise(topic, level(seed), seed)
}

//! The model, driven by keys and read off its screen. These need too many runs for a process each.

use clap::ValueEnum;
use crossterm::event::KeyCode;
use fastrand::Rng;

use super::keys::BINDINGS;
use super::{Model, parse_key};
use crate::host::recording;
use crate::job::examples;
use crate::job::settings::Settings;
use crate::job::work::Job;
use crate::practice::{Exercise, Plan, Practice, Progress, Requirement, generate};
use crate::views::{VIEWS, ViewKind};

impl Model {
    fn screen(&self) -> String {
        recording::plain_text(&self.frame())
    }

    fn keys(&mut self, names: &str) -> &mut Self {
        for name in names.split(' ') {
            self.press(parse_key(name).unwrap());
            while self.is_busy() {
                self.work();
            }
        }
        self
    }

    fn type_text(&mut self, text: &str) -> &mut Self {
        let key = |c| if c == '\n' { KeyCode::Enter } else { KeyCode::Char(c) };
        text.chars().for_each(|c| self.press(key(c).into()));
        self
    }

    /// Takes hints until the last one fills the answer in, and gives that.
    fn give_up(&mut self) -> String {
        let screen = (0..10)
            .map(|_| self.keys("tab").screen())
            .find(|screen| screen.contains("That is an answer"))
            .unwrap_or_else(|| panic!("no answer was given:\n{}", self.screen()));
        screen.lines().find_map(|line| line.strip_prefix(" Answer: ")).unwrap().trim().into()
    }
}

fn stepping(source: &str, kind: ViewKind) -> Model {
    let settings = Settings::default();
    let job = Job::new(crate::host::sources::open(source, &settings).unwrap(), &settings);
    let second = Some(crate::host::sources::open("(ab|b)*", &settings).unwrap());
    let job = Job { second, input: job.input.clone().or(Some("ab".into())), ..job };
    Model::stepping(job, kind, Practice::built_in(Progress::default()))
}

fn practising(exercise: &Exercise) -> Model {
    let practice = Practice::built_in(Progress::default());
    let mut model = Model::practising(&Settings::default(), practice, Some(exercise.clone()));
    // Wide enough for any answer to be read off one line.
    model.size = (200, 14);
    model
}

fn design(exercise: &Exercise, answer: Option<String>) -> Model {
    let mut model = practising(exercise);
    let wants_regex = exercise.require == Some(Requirement::Regex);
    let nothing = if wants_regex { "∅" } else { "" };
    let refused = model.type_text(nothing).keys("ctrl-s").screen();
    assert!(refused.contains("Not yet"), "{refused}");
    assert!(!model.practice.progress.is_solved(&exercise.key()));
    let stepped = model.keys("ctrl-t end").screen();
    assert!(stepped.contains("REJECT"), "{stepped}");
    model.keys("b");
    (0..40).for_each(|_| _ = model.keys("backspace"));
    let answer = answer.unwrap_or("start: p / accept: q / p a p / p b q / q b q".into());
    model.type_text(&answer.replace(" / ", "\n")).keys("ctrl-s");
    model
}

/// Once to learn the answers from the hints, and once more unaided.
fn questions(exercise: &Exercise) -> Model {
    let (mut model, mut answers) = (practising(exercise), Vec::new());
    while !model.screen().contains("given away") {
        answers.push(model.give_up());
        if model.keys("enter").screen().contains("next question") {
            model.keys("enter");
        }
        assert!(answers.len() < 200, "{}", model.screen());
    }
    assert!(!model.practice.progress.is_solved(&exercise.key()));
    let is_refused = |guess: &str| {
        practising(exercise).type_text(guess).keys("enter").screen().contains("Not yet")
    };
    let guesses = ["∅", "accept", "reject", "S1", "S2", "DFA", "FA", "99", "Char(z)", "yes"];
    let has_refused = answers.iter().map(String::as_str).skip(1).chain(guesses).any(is_refused);
    assert!(has_refused, "no wrong answer was refused:\n{}", practising(exercise).screen());
    let mut model = practising(exercise);
    answers.iter().for_each(|answer| _ = model.type_text(answer).keys("enter"));
    model
}

fn solve(exercise: &Exercise) {
    let model = match exercise.plan(&Settings::default()).unwrap() {
        Plan::Design(brief) => design(exercise, brief.answer),
        _ => questions(exercise),
    };
    assert!(model.screen().contains("Solved"), "{}", model.screen());
    assert!(model.practice.progress.is_solved(&exercise.key()), "{}", exercise.id);
}

#[test]
fn every_built_in_exercise_can_be_solved_and_failed() {
    let practice = Practice::built_in(Progress::default());
    assert!(practice.exercises().len() >= 30);
    practice.exercises().iter().for_each(solve);
}

#[test]
fn every_exercise_of_a_version_1_file_can_be_solved_and_failed() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/version-1/exercises.toml");
    let practice = Practice::of_file(path.as_ref(), Progress::default()).unwrap();
    assert_eq!(practice.exercises().len(), 10);
    practice.exercises().iter().for_each(solve);
}

#[test]
fn a_hundred_fresh_exercises_of_each_topic_can_be_solved_and_failed() {
    for topic in &generate::TOPICS {
        for (seed, &level) in (0..100).zip(ValueEnum::value_variants().iter().cycle()) {
            solve(&generate::exercise(topic, level, seed));
        }
    }
}

#[test]
fn every_quiz_takes_its_own_answers() {
    let sources = ["@n4", "@word-labels", "@two-branches", "(a|b)*ab?c", "[^a]+|ε", "∅", "'a b',"];
    for (source, view) in sources.iter().flat_map(|source| VIEWS.iter().map(move |v| (source, v))) {
        let mut model = stepping(source, view.kind);
        model.size = (400, 14);
        model.keys("x");
        for _ in 0..40 {
            if !model.screen().contains("Answer:") {
                break;
            }
            model.give_up();
            let screen = model.keys("enter").screen();
            assert!(screen.contains("Right."), "{screen}");
            if screen.contains("next question") {
                model.keys("enter");
            }
        }
    }
}

#[test]
fn no_keys_at_any_size_make_it_panic() {
    // Keys that write files are left to the tests that have a folder.
    let bound = BINDINGS.iter().flat_map(|binding| binding.keys.split(' '));
    let others = ["enter", "enter", "esc", "esc", "right", "]", "(", "*", "日", "ctrl-u", "ctrl-t"];
    let keys: Vec<&str> = bound.filter(|key| !["w", "q"].contains(key)).chain(others).collect();
    let sources: Vec<String> = examples::all()
        .iter()
        .filter(|example| example.view.is_none())
        .map(|example| format!("@{}", example.name))
        .chain(["∅", "ε", ".*日", "(a*)*"].map(String::from))
        .collect();
    for mut rng in (0..300).map(Rng::with_seed) {
        let mut model =
            stepping(rng.choice(&sources).unwrap(), VIEWS[rng.usize(..VIEWS.len())].kind);
        for _ in 0..40 {
            model.size = if rng.bool() {
                (rng.u16(..12), rng.u16(..8))
            } else {
                (rng.u16(..160), rng.u16(..50))
            };
            let frame = model.keys(rng.choice(&keys).unwrap()).frame();
            assert!(frame.content.iter().all(|cell| !cell.symbol().contains(char::is_control)));
        }
    }
}

#[test]
fn no_sentence_is_clipped_at_80x24() {
    let squeezed = |text: &str| text.replace(char::is_whitespace, "");
    for example in examples::all().iter().filter(|example| example.view.is_none()) {
        for view in &VIEWS {
            let mut model = stepping(&format!("@{}", example.name), view.kind);
            for key in ["right"; 12].into_iter().chain(["]"; 6]).chain(["end"]) {
                let Some((_, _, sentence)) = model.keys(key).current_step() else { break };
                let (screen, sentence) = (model.screen(), model.settings.glyphs.spell(&sentence));
                assert!(squeezed(&screen).contains(&squeezed(&sentence)), "{sentence}\n{screen}");
            }
        }
    }
}

#[test]
fn the_manual_has_every_key() {
    let manual = include_str!("../../../docs/stepper.md");
    for key in BINDINGS.iter().flat_map(|binding| binding.key_names()) {
        assert!(manual.contains(&format!("`{key}`")), "{key}");
    }
}

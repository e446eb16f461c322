//! The start screen, the list of views and the list of exercises.

use super::menu::{Item, Menu};
use super::{Model, answering, machine_editor, sources};
use crate::job::examples;
use crate::job::source::Source;
use crate::practice::{Exercise, generate};
use crate::views::VIEWS;

pub fn open_start_screen(model: &mut Model) {
    let heading = "fsm-tui: finite automata, one step at a time";
    model.open(Box::new(Menu {
        heading,
        title: "Start",
        items: start_items,
        selected: 0,
        stays: true,
    }));
}

fn start_items(_: &Model) -> Vec<Item> {
    let own = [
        Item::new(
            "A regex or a file",
            "Type a regex such as (a|b)*abb, or the path of a machine",
            sources::open_new,
        ),
        Item::new(
            "A new machine",
            "Write one as text, and see it drawn as you type",
            machine_editor::open_new,
        ),
        Item::new("Exercises", "Practise each topic, with a tutor's feedback", open_exercises),
        Item::heading("Examples", ""),
    ];
    let example = |example: &'static examples::Example| {
        Item::new(format!("@{}", example.name), &example.description, move |model| {
            let opened = Source::of_example(example).map(|source| sources::enter(model, source));
            model.report(opened);
        })
    };
    own.into_iter().chain(examples::all().iter().map(example)).collect()
}

pub fn open_views(model: &mut Model) {
    let selected = model.session().map_or(0, |session| session.kind as usize);
    model.open(Box::new(Menu {
        heading: "Every view works on the same source",
        title: "Views",
        items: view_items,
        selected,
        stays: false,
    }));
}

fn view_items(_: &Model) -> Vec<Item> {
    let item = |(index, entry): (usize, &'static crate::views::Entry)| {
        let key = if index < 8 { (index + 1).to_string() } else { " ".into() };
        Item::new(format!("{key} {}", entry.tab), entry.about, |model| {
            if entry.kind.needs_second() {
                sources::ask_for_second(model, entry.kind)
            } else {
                model.show_view(entry.kind)
            }
        })
    };
    VIEWS.iter().enumerate().map(item).collect()
}

pub fn open_exercises(model: &mut Model) {
    open_exercises_at(model, None);
}

/// With the cursor on this exercise, or else on the first that is not solved.
pub fn open_exercises_at(model: &mut Model, exercise: Option<&Exercise>) {
    model.practice.progress.refresh();
    let is_wanted = |item: &Item| {
        exercise
            .map_or(item.name.starts_with('○'), |exercise| item.name.ends_with(&exercise.title))
    };
    let selected = exercise_items(model)
        .iter()
        .filter(|item| item.choose.is_some())
        .position(is_wanted)
        .unwrap_or(0);
    model.open(Box::new(Menu {
        heading: "Practice",
        title: "Exercises",
        items: exercise_items,
        selected,
        stays: true,
    }));
    model.practice.progress.take_report().into_iter().for_each(|report| model.tell(report));
}

fn exercise_items(model: &Model) -> Vec<Item> {
    let (progress, mut items) = (&model.practice.progress, Vec::new());
    for exercises in model.practice.exercises().chunk_by(|a, b| a.topic == b.topic) {
        let solved =
            exercises.iter().filter(|exercise| progress.is_solved(&exercise.key())).count();
        let topic = generate::TOPICS
            .iter()
            .find(|topic| topic.name == exercises[0].topic && model.practice.is_built_in());
        items.push(Item::heading(
            topic.map_or(exercises[0].topic.as_str(), |topic| topic.title),
            format!("{solved} of {} solved", exercises.len()),
        ));
        for exercise in exercises {
            let (sign, chosen) =
                (if progress.is_solved(&exercise.key()) { '✓' } else { '○' }, exercise.clone());
            let about = format!(
                "{}: {}",
                exercise.level.name(),
                exercise.task.lines().next().unwrap_or("")
            );
            items.push(Item::new(format!("{sign} {}", exercise.title), about, move |model| {
                answering::begin(model, chosen.clone())
            }));
        }
        if let Some(topic) = topic {
            items.push(Item::new(
                "+ A fresh one",
                "Made up on the spot, and harder as you solve more of them",
                move |model| {
                    let exercise = generate::next_unsolved(topic, &model.practice.progress);
                    answering::begin(model, exercise);
                },
            ));
        }
    }
    items
}

//! Every view, on the sample that its descriptor names. After a change to the screen, read the
//! snapshots' diff as a student would.

use clap::Parser;
use insta::assert_snapshot;
use serde_json::Value;

use super::arguments::{Cli, Report};
use super::jobs;
use super::trace;
use crate::host::recording::{self, Director};
use crate::job::settings::Settings;
use crate::job::work::Job;
use crate::lesson::{Timeline, View};
use crate::ui::Model;
use crate::views::{self, VIEWS};

fn job(arguments: &str) -> Job {
    let cli = Cli::parse_from(shlex::split(&format!("fsm-tui {arguments}")).unwrap());
    let (job, _) = jobs::job_and_view(&cli.stepping, &Settings::default()).unwrap();
    job
}

fn screen(job: &Job, view: &'static View, keys: &str) -> String {
    let mut director = Director::new(Model::stepping(job.clone(), view), (100, 30));
    director.play(&recording::parse_keys(keys).unwrap()).unwrap();
    recording::plain_text(&director.model().frame().buffer)
}

fn trace(view: &View, format: Report) -> String {
    let job = job(view.sample);
    let mut out = Vec::new();
    trace::write(Timeline::open(&job, view), format, job.settings.glyphs, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn json_trace(view: &View) -> Vec<Value> {
    trace(view, Report::Json).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_view_in_mid_course() {
    for view in VIEWS {
        let keys = format!("right*{}", json_trace(view).len() * 3 / 5);
        assert_snapshot!(format!("view-{}", view.name), screen(&job(view.sample), view, &keys));
    }
}

#[test]
fn every_sentence_of_every_view() {
    let mut traces = Vec::new();
    for view in VIEWS {
        let command = format!("fsm-tui trace {} --view {}", view.sample, view.name);
        traces.push(format!("$ {command}\n{}", trace(view, Report::Text)));
    }
    assert_snapshot!("sentences", traces.join("\n"));
}

#[test]
fn a_json_trace_numbers_its_steps_and_ends_in_done() {
    for view in VIEWS {
        let steps = json_trace(view);
        for (number, step) in steps.iter().enumerate() {
            assert_eq!(step["step"], number);
            assert!(step["text"].as_str().unwrap().split(' ').count() > 2, "{step}");
            assert_eq!(step["event"] == "done", number + 1 == steps.len(), "{step}");
        }
    }
}

#[test]
fn a_step_looks_the_same_however_it_was_reached() {
    let long_run = (job(&format!("'(a|b)*ab?c' {}", "ab".repeat(2000))), views::home());
    for (job, view) in VIEWS.iter().map(|&view| (job(view.sample), view)).chain([long_run]) {
        let direct = screen(&job, view, "right*2");
        assert_eq!(screen(&job, view, "end home right*3 left"), direct, "{}", view.name);
        assert_ne!(screen(&job, view, "right"), direct, "{}", view.name);
    }
}

#[test]
fn ascii_means_ascii() {
    for view in VIEWS {
        let mut job = job(view.sample);
        job.settings.glyphs.ascii = true;
        for keys in ["right*3", "end", "x tab", "?", "v", "s"] {
            let shown = screen(&job, view, keys);
            assert!(shown.is_ascii(), "{shown}");
        }
    }
}

#[test]
fn each_descriptor_tells_the_truth() {
    for view in VIEWS {
        let job = job(view.sample);
        let mut timeline = Timeline::open(&job, view);
        assert_eq!(timeline.round_after(0).is_some(), view.has_quiz, "{}", view.name);
        assert_eq!(!timeline.scene().unwrap().diagrams.is_empty(), view.has_diagram);
        assert_eq!(view.outcome(&job).is_ok(), view.has_result(), "{}", view.name);
        assert_eq!(VIEWS.iter().filter(|other| other.name == view.name).count(), 1);
    }
}

#[test]
fn the_manual_has_every_view() {
    let manual = include_str!("../../../docs/stepper.md");
    for view in VIEWS {
        assert!(manual.contains(&format!("`{}`", view.name)), "{}", view.name);
    }
}

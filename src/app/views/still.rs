//! A machine that just stands there: for an exercise to ask about, or the editor to preview.

use anyhow::Result;
use fsm_engine::Automaton;

use super::{Step, View, milestone};
use crate::scene::{Pane, Scene, ShownMachine, plain};

pub struct Still {
    task: Option<String>,
    subject: Option<ShownMachine>,
    has_table: bool,
}

impl Still {
    /// Without its table, the machine is shown as a diagram alone.
    pub fn new(task: Option<String>, machine: Option<&Automaton>, has_table: bool) -> Self {
        Still { task, subject: machine.map(ShownMachine::new), has_table }
    }
}

impl View for Still {
    fn advance(&mut self) -> Result<bool> {
        Ok(false)
    }

    fn step_count(&self) -> usize {
        1
    }

    fn bytes(&self) -> usize {
        0
    }

    fn step(&self, _: usize) -> Step {
        milestone("done")
    }

    fn sentence(&self, _: usize) -> String {
        String::new()
    }

    fn scene(&self, _: usize, _: bool) -> Scene<'_> {
        let banner = self
            .task
            .as_ref()
            .map(|task| Pane::text("Task", task.lines().map(|line| vec![plain(line)]).collect()));
        let Some(figure) = self.subject.as_ref().map(ShownMachine::plain_figure) else {
            return Scene { banner, ..Scene::default() };
        };
        let columns =
            self.has_table.then(|| vec![figure.table("Transitions")]).into_iter().collect();
        Scene { banner, columns, diagrams: vec![figure.diagram("")], ..Scene::default() }
    }
}

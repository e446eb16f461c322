//! An algorithm's events so far, between an opening step and a closing one.

use anyhow::Result;

use super::{Step, milestone, minor};

pub enum Moment<'a, E> {
    Intro,
    Event(&'a E),
    Done,
}

pub struct Log<A, E> {
    pub algorithm: A,
    events: Vec<E>,
    is_over: bool,
}

impl<A: Iterator<Item = fsm_engine::Result<E>>, E: Clone> Log<A, E> {
    pub fn new(algorithm: A) -> Self {
        Log { algorithm, events: Vec::new(), is_over: false }
    }

    /// `None` when no step is left; otherwise the new step's number, and its event if it has one.
    pub fn advance(&mut self) -> Result<Option<(usize, Option<E>)>> {
        if self.is_over {
            return Ok(None);
        }
        let event = self.algorithm.next().transpose()?;
        self.is_over = event.is_none();
        self.events.extend(event.clone());
        Ok(Some((self.step_count() - 1, event)))
    }

    pub fn step_count(&self) -> usize {
        1 + self.events.len() + usize::from(self.is_over)
    }

    pub fn bytes(&self) -> usize {
        self.events.len() * size_of::<E>()
    }

    pub fn at(&self, step: usize) -> Moment<'_, E> {
        match step.checked_sub(1).map(|index| self.events.get(index)) {
            None => Moment::Intro,
            Some(Some(event)) => Moment::Event(event),
            Some(None) => Moment::Done,
        }
    }

    /// Every view opens and closes alike, so each says only what its own events are.
    pub fn step(&self, step: usize, of_event: impl FnOnce(&E) -> Step) -> Step {
        match self.at(step) {
            Moment::Intro => minor("start"),
            Moment::Event(event) => of_event(event),
            Moment::Done => milestone("done"),
        }
    }

    pub fn event(&self, step: usize) -> Option<&E> {
        self.events.get(step.checked_sub(1)?)
    }

    pub fn is_done(&self, step: usize) -> bool {
        step > self.events.len()
    }
}

//! Plays a script to a model, on a clock of its own, paced for reading.

use anyhow::{Result, bail};
use crossterm::event::{KeyCode, KeyEvent};

use super::Cue;
use crate::text::words;
use crate::ui::{Model, key_name};

const TYPING_PAUSE: f64 = 0.12;
/// How long the last frame holds.
const LAST_HOLD: f64 = 3.0;

/// A moment at which the screen may have changed.
pub struct Shot<'a> {
    pub time: f64,
    pub model: &'a Model,
    /// The sentence of a milestone that has just been reached.
    pub marker: Option<String>,
}

pub struct Director<F> {
    model: Model,
    /// Seconds for each key, in place of pacing by the sentence.
    delay: Option<f64>,
    shows_keys: bool,
    time: f64,
    last_step: Option<(usize, bool, String)>,
    /// `None` when only the last frame is wanted.
    camera: Option<F>,
}

impl<F: FnMut(Shot) -> Result<()>> Director<F> {
    pub fn new(model: Model, delay: Option<f64>, shows_keys: bool, camera: Option<F>) -> Self {
        Director { model, delay, shows_keys, time: 0.0, last_step: None, camera }
    }

    /// Shows the model, and gives how long its sentence takes to read.
    fn shoot(&mut self) -> Result<f64> {
        while self.model.is_busy() {
            self.model.work();
        }
        let Some(camera) = &mut self.camera else { return Ok(0.0) };
        let step = self.model.current_step();
        let new_step = step.as_ref().filter(|_| step != self.last_step);
        let marker = new_step.filter(|step| step.1).map(|step| words::clip(&step.2, 60));
        let reading = new_step.map_or(1.2, |(_, is_milestone, sentence)| {
            0.6 + sentence.chars().count() as f64 / 60.0 + if *is_milestone { 0.6 } else { 0.0 }
        });
        camera(Shot { time: self.time, model: &self.model, marker })?;
        self.last_step = step;
        Ok(self.delay.unwrap_or(reading))
    }

    /// Lets time pass. A view that is playing steps on meanwhile.
    fn wait(&mut self, seconds: f64) -> Result<()> {
        let end = self.time + seconds;
        while let Some(pause) =
            self.model.pause_between_steps().filter(|pause| self.time + pause.as_secs_f64() <= end)
        {
            self.time += pause.as_secs_f64();
            self.model.play_a_step();
            self.shoot()?;
        }
        self.time = end;
        Ok(())
    }

    /// Only `wait:` lets a playing view step, so that pacing never changes what a script shows.
    fn press(&mut self, key: KeyEvent, is_typing: bool) -> Result<()> {
        if !self.model.has_quit {
            self.model.key_label =
                self.shows_keys.then(|| if is_typing { String::new() } else { key_name(key) });
            self.model.press(key);
            let pause = self.shoot()?;
            self.time += if is_typing { TYPING_PAUSE } else { pause };
        }
        Ok(())
    }

    /// With no cues, steps from first to last. Gives the model and the time at the end.
    pub fn play(mut self, cues: Option<&[Cue]>) -> Result<(Model, f64)> {
        let has_captions =
            cues.is_some_and(|cues| cues.iter().any(|cue| matches!(cue, Cue::Caption(_))));
        self.model.caption = has_captions.then(String::new);
        self.model.key_label = self.shows_keys.then(String::new);
        let opening = cues
            .unwrap_or_default()
            .iter()
            .map_while(|cue| if let Cue::Caption(text) = cue { Some(text.clone()) } else { None });
        self.model.caption = opening.last().or(self.model.caption.take());
        self.time += self.shoot()?;
        if let (Some(refusal), None) = (self.model.refusal(), cues) {
            bail!("{refusal}");
        }
        while cues.is_none() && !self.model.is_at_end() {
            self.press(KeyCode::Right.into(), false)?;
        }
        for cue in cues.unwrap_or_default() {
            match cue {
                &Cue::Press(key, times) => (0..times).try_for_each(|_| self.press(key, false))?,
                Cue::Type(text) => {
                    text.chars().try_for_each(|c| {
                        self.press(
                            if c == '\n' { KeyCode::Enter } else { KeyCode::Char(c) }.into(),
                            true,
                        )
                    })?;
                    self.time += 4.0 * TYPING_PAUSE;
                }
                &Cue::Wait(seconds) => self.wait(seconds)?,
                Cue::Caption(text) => {
                    self.model.caption = Some(text.clone());
                    self.shoot()?;
                }
            }
        }
        Ok((self.model, self.time + LAST_HOLD))
    }
}

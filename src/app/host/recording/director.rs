//! Plays a script to the stepper, on a clock of its own, paced for reading.

use anyhow::{Result, bail};

use super::markers::{StepWatch, marker};
use super::script::Cue;
use crate::host::driver::Driver;
use crate::ui::{Gesture, Input, Key, KeyCode, Model, StepOnShow};

/// All times are in seconds.
const TYPING_PAUSE: f64 = 0.12;
const PAUSE_AFTER_TYPING: f64 = 4.0 * TYPING_PAUSE;
/// For a key that brings no new sentence.
const PLAIN_PAUSE: f64 = 1.2;
const GLANCE: f64 = 0.6;
const CHARACTERS_READ_IN_A_SECOND: f64 = 60.0;
const LAST_HOLD: f64 = 3.0;

/// A moment at which the screen may have changed.
pub struct Shot<'a> {
    pub time: f64,
    pub model: &'a Model,
    /// The sentence of a milestone that has just been reached.
    pub marker: Option<String>,
}

pub type Camera<'a> = &'a mut dyn FnMut(Shot) -> Result<()>;

pub struct Director<'a> {
    driver: Driver,
    /// `None` when only the last frame is wanted.
    pub camera: Option<Camera<'a>>,
    /// The time for each key, in place of pacing by the sentence.
    pub delay: Option<f64>,
    pub shows_keys: bool,
    time: f64,
    watch: StepWatch,
}

fn reading_time(step: &StepOnShow) -> f64 {
    let words = step.sentence.chars().count() as f64 / CHARACTERS_READ_IN_A_SECOND;
    GLANCE + words + if step.is_milestone { GLANCE } else { 0.0 }
}

impl Director<'_> {
    /// The user's own progress is left out, so that a script shows the same to everyone.
    pub fn new(model: Model, (columns, rows): (u16, u16)) -> Self {
        let mut driver = Driver::new(model, None);
        driver.send(Input::Resize(columns, rows));
        let watch = StepWatch::default();
        Director { driver, camera: None, delay: None, shows_keys: false, time: 0.0, watch }
    }

    pub fn model(&self) -> &Model {
        self.driver.model()
    }

    /// Gives the time at the end.
    pub fn play(&mut self, cues: &[Cue]) -> Result<f64> {
        self.open(cues)?;
        for cue in cues {
            self.follow(cue)?;
        }
        Ok(self.time + LAST_HOLD)
    }

    /// For when there is no script. Gives the time at the end.
    pub fn step_to_the_end(&mut self) -> Result<f64> {
        self.open(&[])?;
        if let Some(refusal) = self.model().refusal() {
            bail!("{refusal}");
        }
        while !self.model().is_at_end() {
            self.follow(&Cue::Press(KeyCode::Right.into(), 1))?;
        }
        Ok(self.time + LAST_HOLD)
    }

    /// The first frame has the opening caption, and room for all that later frames will show.
    fn open(&mut self, cues: &[Cue]) -> Result<()> {
        if cues.iter().any(|cue| matches!(cue, Cue::Caption(_))) {
            self.driver.send(Input::Caption(String::new()));
        }
        for cue in cues {
            let Cue::Caption(text) = cue else { break };
            self.driver.send(Input::Caption(text.clone()));
        }
        self.label_key(String::new());
        self.time += self.shoot()?;
        Ok(())
    }

    /// Only `wait:` lets a playing view step, so that pacing never changes what a script shows.
    fn follow(&mut self, cue: &Cue) -> Result<()> {
        match cue {
            &Cue::Press(key, times) => {
                for _ in 0..times {
                    self.time += self.act(Input::Key(key), key.to_string())?.unwrap_or(0.0);
                }
            }
            &Cue::Click(at) => {
                let click = Input::Mouse(Gesture::Click, at);
                self.time += self.act(click, "Click".into())?.unwrap_or(0.0);
            }
            Cue::Type(text) => {
                for character in text.chars() {
                    if self.act(Input::Key(Key::typing(character)), String::new())?.is_some() {
                        self.time += TYPING_PAUSE;
                    }
                }
                self.time += PAUSE_AFTER_TYPING;
            }
            &Cue::Wait(seconds) => self.wait(seconds)?,
            Cue::Caption(text) => {
                self.driver.send(Input::Caption(text.clone()));
                self.shoot()?;
            }
        }
        Ok(())
    }

    /// Gives the pause that its result needs, unless the stepper has quit.
    fn act(&mut self, input: Input, label: String) -> Result<Option<f64>> {
        if self.driver.has_quit() {
            return Ok(None);
        }
        self.label_key(label);
        self.driver.send(input);
        self.shoot().map(Some)
    }

    fn label_key(&mut self, label: String) {
        if self.shows_keys {
            self.driver.send(Input::KeyLabel(label));
        }
    }

    /// Lets time pass. A view that is playing steps on meanwhile.
    fn wait(&mut self, seconds: f64) -> Result<()> {
        let end = self.time + seconds;
        while let Some(pause) = self.model().pause_between_steps()
            && self.time + pause.as_secs_f64() <= end
        {
            self.time += pause.as_secs_f64();
            self.driver.send(Input::Tick);
            self.shoot()?;
        }
        self.time = end;
        Ok(())
    }

    /// Shows the model to the camera, and gives how long it takes to read.
    fn shoot(&mut self) -> Result<f64> {
        self.driver.settle();
        let Some(camera) = &mut self.camera else { return Ok(0.0) };
        let model = self.driver.model();
        let step = self.watch.new_step(model);
        camera(Shot { time: self.time, model, marker: step.and_then(marker) })?;
        Ok(self.delay.unwrap_or(step.map_or(PLAIN_PAUSE, reading_time)))
    }
}

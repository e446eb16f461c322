//! The model on a real terminal, which is restored however the program ends.

use std::io::{Write, stdout};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste, Event, KeyEventKind};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use crate::host::console;
use crate::host::recording::LiveRecording;
use crate::panes;
use crate::ui::{Model, control};

/// During long work, the screen is drawn this often.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(80);

enum Message {
    Input(Event),
    /// With the exit status that a shell expects.
    Terminate(i32),
    #[cfg(unix)]
    Suspend,
}

fn take_over() -> Result<()> {
    enable_raw_mode()
        .context("the stepper needs a terminal for its keys; `trace` and `screen` need none")?;
    execute!(stdout(), EnterAlternateScreen, cursor::Hide)?;
    // Old Windows consoles lack it, and do without.
    let _ = execute!(stdout(), EnableBracketedPaste);
    Ok(())
}

/// Errors are ignored: the terminal may be gone.
fn restore() {
    let _ = execute!(stdout(), DisableBracketedPaste);
    let _ = execute!(stdout(), LeaveAlternateScreen, cursor::Show);
    let _ = disable_raw_mode();
}

/// Keys are read on a thread of their own, because crossterm spins for ever once the terminal is gone.
fn listen() -> Result<Receiver<Message>> {
    let (sender, receiver) = mpsc::channel();
    forward_signals(sender.clone())?;
    // crossterm notices resizes only from its first call on, which must precede the first frame.
    crossterm::event::poll(Duration::ZERO)?;
    std::thread::spawn(move || {
        while let Ok(event) = crossterm::event::read() {
            let _ = sender.send(Message::Input(event));
        }
        let _ = sender.send(Message::Terminate(1));
    });
    Ok(receiver)
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Message>) -> Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    std::thread::spawn(move || {
        for signal in &mut signals {
            let _ = sender.send(if signal == SIGTSTP {
                Message::Suspend
            } else {
                Message::Terminate(128 + signal)
            });
        }
    });
    Ok(())
}

#[cfg(not(unix))]
fn forward_signals(_: Sender<Message>) -> Result<()> {
    Ok(())
}

struct Screen {
    terminal: Terminal<CrosstermBackend<std::io::BufWriter<std::io::Stdout>>>,
    recording: Option<LiveRecording>,
    has_colour: bool,
}

impl Screen {
    fn new(recording: Option<LiveRecording>) -> Result<Self> {
        let terminal = Terminal::new(CrosstermBackend::new(std::io::BufWriter::with_capacity(
            1 << 16,
            stdout(),
        )))?;
        Ok(Screen {
            terminal,
            recording,
            has_colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
        })
    }

    fn draw(&mut self, model: &mut Model) -> Result<()> {
        let has_colour = self.has_colour;
        let drawn = self.terminal.draw(|frame| {
            model.size = (frame.area().width, frame.area().height);
            model.draw(frame.buffer_mut());
            if !has_colour {
                panes::without_colour(frame.buffer_mut());
            }
        })?;
        self.recording.iter_mut().try_for_each(|recording| recording.add(drawn.buffer, model))
    }

    #[cfg(unix)]
    fn suspend(&mut self) -> Result<()> {
        restore();
        signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
        take_over()?;
        // The screen is blank again, so the next frame must be drawn in full.
        self.terminal.swap_buffers();
        Ok(())
    }

    /// Gives an exit status if the program was told to end from outside.
    fn run(&mut self, model: &mut Model) -> Result<Option<i32>> {
        let messages = listen()?;
        let mut last_step = Instant::now();
        while !model.has_quit {
            self.draw(model)?;
            let drawn_at = Instant::now();
            let mut waiting = Vec::new();
            while model.is_busy() && waiting.is_empty() && drawn_at.elapsed() < PROGRESS_INTERVAL {
                model.work();
                waiting.extend(messages.try_recv());
                last_step = Instant::now();
            }
            let was_playing = model.pause_between_steps();
            if waiting.is_empty() && last_step < drawn_at {
                match was_playing
                    .map(|pause| messages.recv_timeout(pause.saturating_sub(last_step.elapsed())))
                {
                    Some(Err(RecvTimeoutError::Timeout)) => {
                        model.play_a_step();
                        last_step = Instant::now();
                    }
                    Some(received) => waiting.push(received?),
                    None => waiting.push(messages.recv()?),
                }
            }
            // Keys that piled up are all taken before the next frame.
            for message in waiting.into_iter().chain(messages.try_iter()) {
                match message {
                    _ if model.has_quit => break,
                    Message::Terminate(status) => return Ok(Some(status)),
                    #[cfg(unix)]
                    Message::Suspend => self.suspend()?,
                    Message::Input(event) => self.take(event, model)?,
                }
            }
            if was_playing.is_none() {
                last_step = Instant::now();
            }
        }
        Ok(None)
    }

    fn take(&mut self, event: Event, model: &mut Model) -> Result<()> {
        match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => {}
            #[cfg(unix)]
            Event::Key(key) if control(key) == Some('z') => self.suspend()?,
            Event::Key(key) if control(key) == Some('l') => self
                .terminal
                .resize(ratatui::layout::Rect::new(0, 0, model.size.0, model.size.1))?,
            Event::Key(key) => model.press(key),
            Event::Paste(text) => model.paste(&text),
            _ => {}
        }
        Ok(())
    }
}

/// Edits that the user could not be asked about go to files of their own.
fn rescue(model: &Model) {
    for text in model.unsaved_texts() {
        let file = tempfile::Builder::new()
            .prefix("fsm-tui-rescued-")
            .suffix(".fsm")
            .disable_cleanup(true)
            .tempfile();
        match file.and_then(|mut file| {
            file.write_all(text.as_bytes()).map(|()| file.path().to_path_buf())
        }) {
            Ok(path) => console::warn(&format!("your unsaved edits are in {}", path.display())),
            Err(error) => console::warn(&format!("your unsaved edits could not be kept: {error}")),
        }
    }
}

pub fn run(mut model: Model, recording: Option<LiveRecording>) -> Result<()> {
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        usual_hook(panic);
    }));
    let ended = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        let ended = take_over().and_then(|()| {
            // Its `Drop` would print to a terminal that may be gone, and panic.
            std::mem::ManuallyDrop::new(Screen::new(recording)?).run(&mut model)
        });
        restore();
        ended
    }));
    if !matches!(ended, Ok(Ok(None))) {
        rescue(&model);
    }
    match ended {
        Ok(Ok(Some(status))) => std::process::exit(status),
        Ok(ended) => ended.map(drop),
        Err(panic) => std::panic::resume_unwind(panic),
    }
}

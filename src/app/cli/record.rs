//! `screen` and `record`: the stepper, driven by a script.

use anyhow::{Context, Result, bail, ensure};

use super::print;
use crate::cli::arguments::{Picture, Record, Scripting, Stepping};
use crate::host::files;
use crate::host::progress_line;
use crate::host::recording::{self, Animation, Cast, Cue, Director, Shot};
use crate::job::settings::Settings;
use crate::practice::Progress;
use crate::ui::Model;

const MOST_FRAMES: usize = 2_000;

fn cues(scripting: &Scripting) -> Result<Option<Vec<Cue>>> {
    let from_file = scripting.script.as_deref().map(|path| {
        files::read(path)
            .and_then(|decoded| recording::parse_script(&files::text_of(decoded)))
            .with_context(|| path.display().to_string())
    });
    from_file
        .or(scripting.keys.as_deref().map(|keys| recording::parse_keys(keys).context("--keys")))
        .transpose()
}

/// The user's own progress is left out, so that a script shows the same to everyone.
fn model(stepping: &Stepping, scripting: &Scripting, settings: &Settings) -> Result<Model> {
    let mut model = stepping.model(Progress::default(), settings)?;
    model.size = scripting.size;
    Ok(model)
}

pub fn screen(
    stepping: &Stepping,
    scripting: &Scripting,
    format: Picture,
    settings: &Settings,
) -> Result<bool> {
    let cues = cues(scripting)?.unwrap_or_default();
    let director = Director::new(
        model(stepping, scripting, settings)?,
        None,
        false,
        None::<fn(Shot) -> Result<()>>,
    );
    let frame = progress_line::during("stepping", |_| director.play(Some(&cues)))?.0.frame();
    print(&match format {
        Picture::Text => recording::plain_text(&frame),
        Picture::Ansi => recording::coloured_text(&frame),
        Picture::Svg => {
            let mut film = Animation::default();
            film.add(0.0, &frame);
            film.finish(0.0)
        }
    })
}

pub fn record(arguments: &Record, settings: &Settings) -> Result<bool> {
    let cues = cues(&arguments.scripting)?;
    ensure!(
        cues.is_some() || arguments.stepping.source.is_some(),
        "give a source to record, or --keys to drive the start screen"
    );
    let is_svg =
        arguments.output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg"));
    let (mut cast, mut lines, mut film, mut frames) =
        (Cast::default(), String::new(), Animation::default(), 0);
    let camera = |shot: Shot| {
        frames += 1;
        if frames > MOST_FRAMES {
            bail!(
                "the recording would pass the limit of 2,000 frames. Choose a part with --keys, such as 'right*40' for the first steps or ']*20' for the first milestones"
            );
        }
        let frame = shot.model.frame();
        if is_svg {
            film.add(shot.time, &frame)
        } else {
            lines += &cast.frame(shot.time, &frame, shot.marker.as_deref())
        }
        Ok(())
    };
    let director = Director::new(
        model(&arguments.stepping, &arguments.scripting, settings)?,
        arguments.delay,
        arguments.show_keys,
        Some(camera),
    );
    let (_, duration) = progress_line::during("recording", |_| director.play(cues.as_deref()))?;
    files::write(
        &arguments.output,
        &if is_svg { film.finish(duration) } else { lines + &cast.end(duration) },
    )
    .map(|()| true)
}

//! The stepper and the disk: saving, exporting and reloading. Nothing is overwritten unasked.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fsm_engine::format::Format;

use super::{Model, confirm, prompt};
use crate::host::files;
use crate::job::output::{OutputFormat, render};
use crate::job::source::OnDisk;
use crate::job::work::Outcome;
use crate::views::ViewKind;

/// Does `write`, after a question if the file exists.
fn unless_refused(
    model: &mut Model,
    path: PathBuf,
    write: impl FnOnce(&mut Model, &Path) -> Result<()> + 'static,
) -> Result<()> {
    if !path.exists() {
        return write(model, &path);
    }
    confirm::ask(model, format!("{} exists. Replace it?", path.display()), move |model| {
        let written = write(model, &path);
        model.report(written);
    });
    Ok(())
}

/// Saves the source's text: to its own file if that is in our format, and otherwise to one asked for.
pub fn save(model: &mut Model) {
    let file = model.session().and_then(|session| session.job.source.file.clone());
    match file {
        Some(file)
            if file.format == Format::Fsm && files::has_changed(&file.path, file.version) =>
        {
            confirm::ask(
                model,
                format!(
                    "{} has changed on disk since it was read. Replace it?",
                    file.path.display()
                ),
                move |model| {
                    let saved = save_to(model, &file.path);
                    model.report(saved);
                },
            );
        }
        Some(file) if file.format == Format::Fsm => {
            let saved = save_to(model, &file.path);
            model.report(saved);
        }
        _ => {
            let name = file.map_or("machine.fsm".into(), |file| {
                file.path.with_extension("fsm").to_string_lossy().into_owned()
            });
            let check = |_: &Model, path: &str| {
                ensure!(
                    path.ends_with(".fsm") || path.ends_with(".txt"),
                    "the name must end in .fsm or .txt. Outside the editor, w writes other formats"
                );
                Ok(String::new())
            };
            prompt::open(model, "Save as", &name, check, |model, path| {
                unless_refused(model, path.into(), save_to)
            });
        }
    }
}

fn save_to(model: &mut Model, path: &Path) -> Result<()> {
    let Some(session) = model.sessions.last_mut() else { return Ok(()) };
    let source = &mut session.job.source;
    files::write(path, source.text.as_deref().context("there is nothing to save")?)?;
    source.label = fsm_engine::show(&path.file_name().unwrap_or_default().to_string_lossy()).into();
    (source.file, session.is_unsaved) = (
        Some(OnDisk { path: path.into(), format: Format::Fsm, version: files::version(path) }),
        false,
    );
    model.tell(format!("Saved {}.", path.display()));
    Ok(())
}

pub fn export(model: &mut Model) {
    let Some(kind) = model.session().map(|session| session.kind) else { return };
    // These views build no machine, so they give the one that they were given.
    let is_as_given =
        matches!(kind, ViewKind::Run | ViewKind::Race | ViewKind::Equiv | ViewKind::Pump);
    let (kind, extension) = match kind {
        _ if is_as_given => (ViewKind::Nfa, "fsm"),
        ViewKind::Parse | ViewKind::Regex => (kind, "re"),
        _ => (kind, "fsm"),
    };
    let check = |_: &Model, path: &str| {
        let known = ".fsm .json .csv .md .jff .fa .dot .tex .mmd .svg .c .py .rs .re";
        OutputFormat::of_path(Path::new(path))
            .map(|_| format!("The ending picks the format: {known}"))
            .with_context(|| format!("the name must end in one of {known}"))
    };
    prompt::open(
        model,
        "Write to",
        &format!("{}.{extension}", kind.name()),
        check,
        move |model, path| {
            let Some(job) = model.session().map(|session| &session.job) else { return Ok(()) };
            let outcome = if is_as_given {
                Outcome::Machine(job.source.machine(&job.settings)?)
            } else {
                job.outcome(kind)?
            };
            let text = render(&outcome, OutputFormat::of_path(Path::new(path)), &job.settings)?;
            unless_refused(model, path.into(), move |model, path| {
                files::write(path, &text).map(|()| model.tell(format!("Wrote {}.", path.display())))
            })
        },
    );
}

pub fn reload(model: &mut Model) {
    let Some(session) = model.session() else { return };
    let Some(path) = session.job.source.file.as_ref().map(|file| file.path.clone()) else {
        return model.tell("This source came from no file, so there is nothing to reload.");
    };
    let load = move |model: &mut Model| match (
        crate::host::sources::read_file(&path, &model.settings),
        model.sessions.last_mut(),
    ) {
        (Ok(source), Some(session)) => {
            session.change(|_| true, |job| job.source = source);
            session.is_unsaved = false;
            model.tell(format!("Reloaded {}.", path.display()));
            model.show_warnings();
        }
        (loaded, _) => {
            model.report(loaded.map(drop).context(format!("{} was not reloaded", path.display())))
        }
    };
    if session.is_unsaved {
        confirm::ask(model, "Reload the file, and lose your edits?", load)
    } else {
        load(model)
    }
}

/// Looked at on each key and not on a timer, so that a paused stepper uses no CPU.
pub fn notice_changed_file(model: &mut Model) {
    let has_changed = model
        .session()
        .and_then(|session| session.job.source.file.as_ref())
        .is_some_and(|file| files::has_changed(&file.path, file.version));
    if has_changed && model.notice.is_none() && model.overlays.is_empty() {
        model.tell("The file has changed on disk: r reloads it.");
    }
}

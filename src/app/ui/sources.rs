//! Changing what is stepped: the source, the second source and the input.

use anyhow::{Result, bail};
use fsm_engine::format::Content;

use super::session::Session;
use super::{Model, confirm, machine_editor, prompt};
use crate::job::source::{Source, input_of};
use crate::job::work::{Job, Outcome};
use crate::text::words;
use crate::views::ViewKind;

pub fn enter(model: &mut Model, source: Source) {
    let kind = source.example.and_then(|e| e.view).unwrap_or(ViewKind::Run);
    model.enter(Session::new(Job::new(source, &model.settings), kind));
}

fn check_source(model: &Model, text: &str) -> Result<String> {
    let warning = crate::host::sources::open(text, &model.settings)?.warnings.into_iter().next();
    Ok(warning.unwrap_or("A regex, an @example, or the path of a file".into()))
}

pub fn open_new(model: &mut Model) {
    prompt::open(model, "Source", "", check_source, |model, text| {
        enter(model, crate::host::sources::open(text, &model.settings)?);
        edit_input(model);
        Ok(())
    });
}

pub fn ask_for_second(model: &mut Model, kind: ViewKind) {
    let second = model.session().and_then(|session| session.job.second.as_ref());
    let known = second.and_then(|second| second.argument.clone());
    prompt::open(
        model,
        &format!("{} with", kind.entry().tab),
        &known.unwrap_or_default(),
        check_source,
        move |model, text| {
            let second = crate::host::sources::open(text, &model.settings)?;
            if let Some(session) = model.sessions.last_mut() {
                session.change(ViewKind::needs_second, |job| job.second = Some(second));
            }
            model.show_view(kind);
            Ok(())
        },
    );
}

pub fn edit_source(model: &mut Model) {
    let Some(source) = model.session().map(|session| &session.job.source) else { return };
    let Some((regex, text)) = source.regex() else { return machine_editor::open(model) };
    // A file or an example may use names, or a notation, that the prompt does not have.
    let reads_the_same = Source::of_regex(text, &model.settings).is_ok_and(|again| {
        again.regex().is_some_and(|(again, _)| again.code(again.root()) == regex.code(regex.root()))
    });
    let text = if reads_the_same {
        text.into()
    } else {
        let shown = |_| regex.print_node(regex.root(), model.settings.syntax());
        regex.print(model.settings.notation()).unwrap_or_else(shown)
    };
    let check =
        |model: &Model, text: &str| Ok(Source::of_regex(text, &model.settings)?.warnings.concat());
    prompt::open(model, "Regex", &text, check, |model, text| {
        let source = Source::of_regex(text, &model.settings)?;
        if let Some(session) = model.sessions.last_mut() {
            session.change(|_| true, |job| job.source = source);
        }
        model.show_warnings();
        Ok(())
    });
}

pub fn edit_input(model: &mut Model) {
    let input = model.session().and_then(|session| session.job.input.clone()).unwrap_or_default();
    let check = |_: &Model, text: &str| {
        Ok(format!(
            "{}. Leave it empty for ε.",
            words::count(input_of(text).chars().count(), "symbol")
        ))
    };
    prompt::open(model, "Input", &input, check, |model, text| {
        let Some(session) = model.sessions.last_mut() else { return Ok(()) };
        let reads_input = |kind| matches!(kind, ViewKind::Run | ViewKind::Race);
        session.change(reads_input, |job| job.input = Some(input_of(text).into()));
        if !reads_input(session.kind) {
            model.show_view(ViewKind::Run);
        }
        Ok(())
    });
}

pub fn take_result(model: &mut Model) {
    let Some(session) = model.session() else { return };
    match job_of_result(&session.job, session.kind) {
        Ok((job, what)) => {
            model.enter(Session::new(job, ViewKind::Run));
            model.tell(format!("{what} b goes back."));
        }
        Err(error) => model.report(Err(error)),
    }
}

fn job_of_result(job: &Job, kind: ViewKind) -> Result<(Job, &'static str)> {
    if matches!(kind, ViewKind::Run | ViewKind::Race) {
        bail!("this view builds nothing. Try t in a view that does, such as DFA or Min.");
    }
    let source = match job.outcome(kind)? {
        Outcome::Machine(machine) => {
            Source::of_machine(&format!("{} of {}", kind.name(), job.source.label), machine)
        }
        Outcome::Regex(regex) => {
            let source = Source::of_regex(&regex.print(job.settings.notation())?, &job.settings)?;
            Source { warnings: Vec::new(), ..source }
        }
        Outcome::Word(None) => bail!("the two are equal, so there is no counterexample to step."),
        Outcome::Word(word) => {
            return Ok((
                Job { input: word, ..job.clone() },
                "The counterexample is the input now.",
            ));
        }
    };
    let what = if matches!(source.content, Content::Machine(_)) {
        "The machine that was built is the source now."
    } else {
        "The regex is the source now."
    };
    Ok((Job { source, ..job.clone() }, what))
}

pub fn go_back(model: &mut Model) {
    match model.session() {
        _ if !model.can_leave() => {
            model.tell("This is the first source. s opens the start screen.")
        }
        Some(session) if session.is_unsaved => confirm::ask(
            model,
            "Your edits to this machine are not saved. Go back and lose them?",
            Model::leave,
        ),
        _ => model.leave(),
    }
}

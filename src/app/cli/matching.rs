//! `match`: a verdict for each input.

use std::fs::File;
use std::io::{BufWriter, IsTerminal, Write, stdin, stdout};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result, ensure};
use fsm_engine::run::{Matcher, Verdict};
use fsm_engine::show;

use super::read_input_file;
use crate::cli::arguments::Match;
use crate::host::console;
use crate::host::input_lines::for_each_line;
use crate::host::progress_line;
use crate::host::sources;
use crate::job::settings::Settings;
use crate::job::source::input_of;
use crate::text::words;

pub fn run(arguments: &Match, settings: &Settings) -> Result<bool> {
    let reads_stdin = arguments.inputs.as_deref() == Some(Path::new("-"));
    ensure!(
        !(reads_stdin && arguments.source == "-"),
        "standard input cannot hold both the source and the inputs"
    );
    let source = sources::from_command_line(&arguments.source, settings)?;
    let mut inputs = arguments.input.clone();
    inputs.extend(arguments.input_file.as_deref().map(read_input_file).transpose()?);
    if inputs.is_empty() && arguments.inputs.is_none() {
        inputs.push(source.example.context("give an input to decide, or a file of them with --inputs. '' is the empty string")?.input.clone());
    }
    let mut matcher =
        Matcher::new(&source.machine(settings)?, arguments.engine)?.max_steps(settings.max_steps);
    let mut decide_all = |done: &AtomicUsize| decide(&mut matcher, &inputs, arguments, done);
    // Verdicts that scroll past on a terminal are their own progress.
    let is_silent =
        (arguments.count || !stdout().is_terminal()) && !(reads_stdin && stdin().is_terminal());
    let (accepted, total) = if is_silent {
        progress_line::during("matching", decide_all)
    } else {
        decide_all(&AtomicUsize::new(0))
    }?;
    if arguments.count {
        super::print(&format!("{accepted}\n"))?;
    }
    Ok(accepted == total)
}

/// Gives how many were accepted, and of how many.
fn decide(
    matcher: &mut Matcher,
    inputs: &[String],
    arguments: &Match,
    done: &AtomicUsize,
) -> Result<(usize, usize)> {
    let mut out =
        BufWriter::with_capacity(if stdout().is_terminal() { 0 } else { 1 << 16 }, stdout().lock());
    let (mut accepted, mut total, mut has_warned) = (0, 0, false);
    let mut take = |input: &str| {
        let verdict =
            matcher.run(input_of(input)).with_context(|| format!("on {}", words::string(input)))?;
        if let (Verdict::Foreign(c), false) = (verdict, has_warned) {
            has_warned = true;
            console::warn(&format!(
                "the symbol {} in {} is not in the alphabet, so that input is rejected",
                words::symbol(c),
                words::string(input)
            ));
        }
        (accepted, total) = (accepted + usize::from(verdict.is_accept()), total + 1);
        done.store(total, Ordering::Relaxed);
        if !arguments.count {
            writeln!(
                out,
                "{}\t{}",
                if verdict.is_accept() { "accept" } else { "reject" },
                show(input)
            )?;
        }
        Ok(())
    };
    inputs.iter().try_for_each(|input| take(input))?;
    match arguments.inputs.as_deref() {
        Some(path) if path == Path::new("-") => for_each_line(stdin().lock(), take)?,
        Some(path) => File::open(path)
            .map_err(Into::into)
            .and_then(|file| for_each_line(file, take))
            .with_context(|| path.display().to_string())?,
        None => {}
    }
    out.flush()?;
    Ok((accepted, total))
}

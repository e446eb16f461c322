//! `grade`: one row for each file. No file can stop the rest.

use std::path::Path;
use std::sync::atomic::Ordering;

use anyhow::{Result, ensure};
use fsm_engine::show;
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::{json_object, print};
use crate::cli::arguments::{Grade, Sheet};
use crate::host::files;
use crate::host::progress_line;
use crate::host::sources;
use crate::job::settings::Settings;
use crate::practice::Reference;
use crate::text::failure;
use crate::text::words;

struct Row {
    file: String,
    verdict: &'static str,
    counterexample: Option<String>,
    reason: Option<String>,
    warnings: Vec<String>,
}

fn grade(path: &Path, reference: &Reference, settings: &Settings) -> Row {
    let mut row = Row {
        file: path.to_string_lossy().into(),
        verdict: "unreadable",
        counterexample: None,
        reason: None,
        warnings: Vec::new(),
    };
    let assessed = (|| {
        files::ensure_ordinary(path)?;
        let source = sources::read_file(path, settings)?;
        row.warnings.clone_from(&source.warnings);
        reference.assess(&source, settings)
    })();
    match assessed {
        Err(error) => Row { reason: Some(failure::explain_in_one_line(&error)), ..row },
        Ok(assessment) if assessment.is_correct() => Row { verdict: "correct", ..row },
        Ok(assessment) => {
            let reasons: Vec<String> =
                assessment.mistake().into_iter().chain(assessment.breach).collect();
            Row {
                verdict: "wrong",
                reason: Some(reasons.join("; ")),
                counterexample: assessment.counterexample.map(|found| found.word),
                ..row
            }
        }
    }
}

fn json(rows: &[Row]) -> String {
    let line = |row: &Row| {
        let fields = [
            Some(("file", json!(row.file))),
            Some(("verdict", json!(row.verdict))),
            row.counterexample.as_ref().map(|word| ("counterexample", json!(word))),
            row.reason.as_ref().map(|reason| ("reason", json!(reason))),
            (!row.warnings.is_empty()).then(|| ("warnings", json!(row.warnings))),
        ];
        json_object(fields.into_iter().flatten()) + "\n"
    };
    rows.iter().map(line).collect()
}

/// A spreadsheet would run a cell that starts with one of these signs. An apostrophe keeps it text.
fn inert(cell: &str) -> String {
    format!(
        "{}{}",
        if cell.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" },
        show(cell)
    )
}

fn csv(rows: &[Row]) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["file", "verdict", "counterexample", "reason", "warnings"])?;
    for row in rows {
        let word = row
            .counterexample
            .as_deref()
            .map_or("", |word| if word.is_empty() { "ε" } else { word });
        writer.write_record(
            [
                &row.file,
                row.verdict,
                word,
                row.reason.as_deref().unwrap_or(""),
                &row.warnings.join("; "),
            ]
            .map(inert),
        )?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

fn table(rows: &[Row], settings: &Settings) -> String {
    let spell = |text: &str| settings.glyphs.spell(text).into_owned();
    let width = rows.iter().map(|row| spell(&row.file).width()).max().unwrap_or(0).min(60);
    let line = |row: &Row| {
        let note = row.warnings.iter().take(3).map(|warning| format!("note: {warning}"));
        let (file, remarks) = (
            spell(&row.file),
            row.reason.clone().into_iter().chain(note).collect::<Vec<_>>().join("; "),
        );
        format!(
            "{file}{}  {:10}  {}",
            " ".repeat(width.saturating_sub(file.width())),
            row.verdict,
            spell(&remarks)
        )
        .trim_end()
        .to_string()
            + "\n"
    };
    let tally = ["correct", "wrong", "unreadable"].map(|verdict| {
        format!("{} {verdict}", rows.iter().filter(|row| row.verdict == verdict).count())
    });
    format!(
        "{}\n{}: {}\n",
        rows.iter().map(line).collect::<String>(),
        words::count(rows.len(), "file"),
        tally.join(", ")
    )
}

pub fn run(arguments: &Grade, settings: &Settings) -> Result<bool> {
    let machine = sources::from_command_line(&arguments.reference, settings)?.machine(settings)?;
    let reference = Reference { machine, requirement: arguments.require };
    let paths: Vec<_> = arguments.paths.iter().flat_map(|path| files::files_under(path)).collect();
    ensure!(
        !paths.is_empty(),
        "there are no files in {}",
        words::and(arguments.paths.iter().map(|path| path.display().to_string()))
    );
    let rows: Vec<Row> =
        progress_line::during(&format!("grading {}", words::count(paths.len(), "file")), |done| {
            paths
                .iter()
                .map(|path| grade(path, &reference, settings))
                .inspect(|_| _ = done.fetch_add(1, Ordering::Relaxed))
                .collect()
        });
    print(&match arguments.format {
        Sheet::Table => table(&rows, settings),
        Sheet::Csv => csv(&rows)?,
        Sheet::Json => json(&rows),
    })?;
    Ok(rows.iter().all(|row| row.verdict == "correct"))
}

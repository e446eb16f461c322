//! What is kept between runs: progress on disk, and the exercise that a seed names.

use std::fs;

use tempfile::TempDir;

use super::{Practice, Progress, generate};

fn open(folder: &TempDir) -> Progress {
    let mut progress = Progress::in_folder(folder.path().into());
    progress.refresh();
    progress
}

fn folder_with(progress: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("progress.json"), progress).unwrap();
    folder
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn version_1_opens_whole() {
    let stored = include_str!("../../../tests/fixtures/version-1/progress.json");
    let folder = folder_with(stored);
    let mut progress = open(&folder);
    assert!(progress.is_solved("subsets:exam:42") && !progress.is_solved("has-aab"));
    assert_eq!(progress.draft("has-aab"), Some("start: q0\naccept: q3\nq0 a q1\n"));
    progress.mark_solved("subsets:exam:42");
    assert_eq!(read(&folder, "progress.json"), stored);
}

#[test]
fn copies_that_run_at_once_lose_nothing() {
    let folder = &TempDir::new().unwrap();
    std::thread::scope(|scope| {
        for copy in 0..4 {
            scope.spawn(move || {
                let mut progress = open(folder);
                (0..10).for_each(|number| progress.mark_solved(&format!("{copy}-{number}")));
            });
        }
    });
    let progress = open(folder);
    assert!((0..40).all(|n| progress.is_solved(&format!("{}-{}", n / 10, n % 10))));
}

#[test]
fn a_draft_that_another_copy_overwrites_is_kept() {
    let folder = TempDir::new().unwrap();
    let (mut first, mut second) = (open(&folder), open(&folder));
    first.save_draft("x", "mine");
    second.save_draft("x", "theirs");
    assert_eq!(open(&folder).draft("x"), Some("theirs"));
    assert!(read(&folder, "progress.json").contains("mine"));
}

#[test]
fn a_damaged_file_is_set_aside_and_reported() {
    let folder = folder_with("{\"version\": 1, \"exerc");
    let mut progress = open(&folder);
    assert!(progress.take_report().unwrap().contains("progress.damaged-1.json"));
    progress.mark_solved("x");
    assert!(open(&folder).is_solved("x"));
    assert_eq!(read(&folder, "progress.damaged-1.json"), "{\"version\": 1, \"exerc");
}

#[test]
fn a_newer_file_is_left_as_it_is() {
    let folder = folder_with("{\"version\": 2}");
    let mut progress = open(&folder);
    progress.mark_solved("x");
    assert!(progress.take_report().unwrap().contains("newer"));
    assert_eq!(read(&folder, "progress.json"), "{\"version\": 2}");
}

#[test]
fn what_cannot_be_saved_is_said_so_and_saved_later() {
    let folder = TempDir::new().unwrap();
    let data = folder.path().join("data");
    fs::write(&data, "a file where the folder should be").unwrap();
    let mut progress = Progress::in_folder(data.clone());
    assert!(!progress.save_draft("x", "text"));
    assert!(progress.take_report().unwrap().contains("cannot be saved"));
    fs::remove_file(&data).unwrap();
    progress.mark_solved("y");
    let mut later = Progress::in_folder(data);
    later.refresh();
    assert_eq!(later.draft("x"), Some("text"));
}

/// Classes share these names and progress is stored under them, so this snapshot must not change.
#[test]
fn a_seed_always_names_the_same_exercise() {
    let mut text = String::new();
    for topic in &generate::TOPICS {
        for level in ["easy", "medium", "exam"] {
            let made = generate::by_id(&format!("{}:{level}:42", topic.name)).unwrap();
            let parts = [Some(made.id), Some(made.task), made.source, made.input];
            text +=
                &parts.into_iter().flatten().collect::<Vec<_>>().join(" / ").replace('\n', "; ");
            text += "\n";
        }
    }
    insta::assert_snapshot!("seeds", text);
}

#[test]
fn a_teachers_exercise_is_known_by_its_substance_and_not_its_wording() {
    let key = |task: &str, answer: &str| {
        let folder = TempDir::new().unwrap();
        let text = format!(
            "version = 1\n[[exercise]]\nid = 'q1'\ntopic = 't'\ntitle = 't'\nkind = 'design'\n\
             task = '{task}'\nanswer = '{answer}'\n"
        );
        fs::write(folder.path().join("hw.toml"), text).unwrap();
        let practice = Practice::of_file(&folder.path().join("hw.toml"), Progress::default());
        practice.unwrap().exercises()[0].key()
    };
    // FNV-1a of "a*" and a zero byte. Progress is stored under it, so it must not change.
    assert_eq!(key("Do it", "a*"), "hw/q1#8a95af76");
    assert_eq!(key("Do it, please", "a*"), key("Do it", "a*"));
    assert_ne!(key("Do it", "b*"), key("Do it", "a*"));
}

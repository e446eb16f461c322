//! The names under which exercises are shared and their progress is stored.

use super::{Practice, generate};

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
        let text = format!(
            "version = 1\n[[exercise]]\nid = 'q1'\ntopic = 't'\ntitle = 't'\nkind = 'design'\n\
             task = '{task}'\nanswer = '{answer}'\n"
        );
        Practice::of_file("hw", &text).unwrap().exercises()[0].key()
    };
    // FNV-1a of "a*" and a zero byte. Progress is stored under it, so it must not change.
    assert_eq!(key("Do it", "a*"), "hw/q1#8a95af76");
    assert_eq!(key("Do it, please", "a*"), key("Do it", "a*"));
    assert_ne!(key("Do it", "b*"), key("Do it", "a*"));
}

//! Questions whose answer is one word or one number.

use super::question::Question;

/// Yes or no; accept or reject. A wrong answer is told the reason.
pub fn verdict(prompt: &str, truth: bool, reason: &str) -> Question {
    let hint = "Accepting states have * in the table, and a double border in the diagram.";
    let answer = if truth { "accept" } else { "reject" };
    let reason = reason.to_string();
    Question::new(prompt.into(), vec![hint.into()], answer.into(), move |typed| {
        let said = as_truth(typed).ok_or("Answer accept or reject; yes or no will do too.")?;
        Ok((said != truth).then(|| reason.clone()))
    })
}

/// A wrong answer is told the reason.
pub fn yes_or_no(prompt: String, hint: &str, truth: bool, reason: String) -> Question {
    let answer = if truth { "yes" } else { "no" };
    Question::new(prompt, vec![hint.into()], answer.into(), move |typed| {
        let said = as_truth(typed).ok_or("Answer yes or no.")?;
        Ok((said != truth).then(|| reason.clone()))
    })
}

fn as_truth(typed: &str) -> Option<bool> {
    match typed.to_lowercase().trim_end_matches('.') {
        "y" | "yes" | "a" | "accept" | "accepts" | "accepted" | "accepting" | "true" => Some(true),
        "n" | "no" | "r" | "reject" | "rejects" | "rejected" | "non-accepting" | "false" => {
            Some(false)
        }
        _ => None,
    }
}

pub fn number(prompt: String, expected: usize, hints: Vec<String>) -> Question {
    Question::new(prompt, hints, expected.to_string(), move |typed| {
        let digits = if typed.eq_ignore_ascii_case("none") { "0" } else { typed };
        let said: usize = digits.parse().map_err(|_| "Answer with a number.")?;
        let fault = if said > expected { "many" } else { "few" };
        Ok((said != expected).then(|| format!("{said} is too {fault}. Tab gives a hint.")))
    })
}

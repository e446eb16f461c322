//! An exercise made ready to do: what is shown, and what is asked.

use anyhow::{Context, Result, bail, ensure};
use fsm_engine::format::ReadOptions;
use fsm_engine::{Automaton, CharClass, StateId};

use super::exercise::{Kind, ShortQuestion};
use super::{Brief, Exercise};
use crate::job::examples;
use crate::job::settings::{ENGINES, Settings, named};
use crate::job::source::{Source, input_of};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::text::words;
use crate::views::{Still, Timeline, ViewKind};

pub enum Plan {
    Steps { job: Box<Job>, view: ViewKind, most: usize },
    Questions { job: Box<Job>, still: Box<Still>, questions: Vec<Question> },
    Design(Box<Brief>),
}

impl Plan {
    /// Whether a view has anything to ask shows only when it is opened.
    pub fn check(&self) -> Result<()> {
        let Plan::Steps { job, view, .. } = self else { return Ok(()) };
        let mut timeline = Timeline::open(job, *view);
        timeline.reach(crate::views::Goal::Step(0));
        match (timeline.next_questions(), timeline.failure) {
            (Some(_), _) => Ok(()),
            (_, Some(failure)) => bail!("{failure}"),
            _ => bail!("the {} view has no question to ask of this source", view.name()),
        }
    }
}

/// An `@example`, or a machine or a regex written out, in the `lecture` notation whatever the user's is.
pub fn source_of(text: &str) -> Result<Source> {
    match text.strip_prefix('@') {
        Some(name) => Source::of_example(examples::find(name)?),
        None => Source::of_text("exercise", text, None, &ReadOptions::default()),
    }
}

impl Exercise {
    /// Of the user's settings, the course's conventions hold. Those that would change the task do not.
    pub fn plan(&self, user: &Settings) -> Result<Plan> {
        let mut settings = Settings { alphabet: None, options: Default::default(), ..user.clone() };
        settings.options.closure = user.options.closure;
        let source = self.source.as_deref().map(source_of).transpose().context("`source`")?;
        if matches!(self.kind, Kind::Design | Kind::Pump) {
            return Ok(Plan::Design(Box::new(Brief::new(self, source.as_ref(), &settings)?)));
        }
        ensure!(
            source.is_some() || self.kind == Kind::Short,
            "this kind of exercise needs a `source`"
        );
        let machine = source
            .as_ref()
            .filter(|source| source.regex().is_none())
            .map(|source| source.machine(&settings))
            .transpose()?;
        let mut job = Box::new(Job::new(source.map_or_else(|| source_of("ε"), Ok)?, &settings));
        if self.kind == Kind::Steps {
            job.input = self.input.as_deref().map(|input| input_of(input).into()).or(job.input);
            job.engine = named(ENGINES, self.engine.as_deref().unwrap_or("parallel"))
                .context("`engine` must be parallel, backtrack or dfa")?;
            job.second = self.with.as_deref().map(source_of).transpose().context("`with`")?;
            ensure!(self.steps != Some(0), "`steps` must be at least 1");
            return Ok(Plan::Steps {
                job,
                view: self.view.unwrap_or(ViewKind::Run),
                most: self.steps.unwrap_or(usize::MAX),
            });
        }
        let questions = self.questions(&job, machine.as_ref())?;
        ensure!(
            !questions.is_empty(),
            "this kind of exercise needs {}",
            if self.kind == Kind::Decide { "`inputs`" } else { "an [[exercise.question]]" }
        );
        let still = Still::new(Some(self.task.clone()), machine.as_ref(), self.kind != Kind::Tuple);
        Ok(Plan::Questions { job, still: Box::new(still), questions })
    }

    fn questions(&self, job: &Job, machine: Option<&Automaton>) -> Result<Vec<Question>> {
        let machine = || {
            machine.context("this kind of exercise needs a machine as its `source`, not a regex")
        };
        let regex = || {
            job.source
                .regex()
                .map(|(regex, _)| regex)
                .context("this kind of exercise needs a regex as its `source`")
        };
        match self.kind {
            Kind::Decide => {
                let (nfa, is_on_show) = (job.nfa()?, job.source.regex().is_none());
                Ok(self
                    .inputs
                    .iter()
                    .map(|input| decision(&nfa, input_of(input), is_on_show))
                    .collect())
            }
            Kind::Tuple => Ok(five_tuple(machine()?)),
            Kind::Classify => Ok(vec![classification(machine()?)]),
            Kind::Expand => Ok(vec![
                questions::formal_form(regex()?, regex()?.root(), &job.settings)
                    .context("the regex is too large to expand by hand")?,
            ]),
            Kind::Tree => {
                Ok(vec![questions::tree(regex()?, regex()?.root(), job.settings.syntax())])
            }
            _ => self.question.iter().map(short_question).collect(),
        }
    }
}

fn decision(machine: &Automaton, input: &str, is_on_show: bool) -> Question {
    let read = |states: Vec<StateId>, c| match machine.alphabet().symbol(c) {
        Some(symbol) => machine.closure(machine.reached(&states, symbol)),
        None => Vec::new(),
    };
    let last = input.chars().fold(machine.closure([machine.start()]), read);
    let accepting = last.iter().find(|&&state| machine.is_accepting(state));
    let reason = match accepting {
        Some(&state) if is_on_show => format!(
            "One path reads all of it and ends in {}, and one is enough.",
            words::name(machine, state)
        ),
        Some(_) => "The regex matches all of it.".into(),
        None if last.is_empty() => "Every path gets stuck before the input is over.".into(),
        None => "It can be read to its end, but no path ends in an accepting state.".into(),
    };
    let prompt = format!("Is {} accepted or rejected?", words::string(input));
    let mut question = questions::verdict(&prompt, accepting.is_some(), &reason);
    if !is_on_show {
        question.hints =
            vec!["Try to cut the string into pieces, one for each part of the regex.".into()];
    }
    question
}

fn five_tuple(machine: &Automaton) -> Vec<Question> {
    let symbols = machine.alphabet().chars();
    let answer = symbols.chars().take(100).map(String::from).collect::<Vec<_>>().join(" ");
    let alphabet = Question::new(
        "What is the alphabet?".into(),
        vec!["Collect the symbols on the arrows. ε is not one.".into()],
        answer,
        move |typed| {
            let said: CharClass =
                typed.chars().filter(|&c| symbols.contains(c) || !" ,{}".contains(c)).collect();
            let extra = said
                .chars()
                .find(|&c| !symbols.contains(c))
                .map(|c| format!("No arrow reads {}.", words::symbol(c)));
            Ok(extra.or(symbols
                .chars()
                .find(|&c| !said.contains(c))
                .map(|c| format!("{} is missing.", words::symbol(c)))))
        },
    );
    let mut questions = vec![
        alphabet,
        questions::listed(
            machine,
            "What is the set of states?",
            machine.states().collect(),
            "a box in the diagram",
        ),
        questions::state(
            machine,
            "Which is the start state?".into(),
            machine.start(),
            "The start has an arrow into it from nowhere.",
        ),
        questions::listed(
            machine,
            "Which states accept?",
            machine.accepting().collect(),
            "drawn with a double border",
        ),
    ];
    let mut cells: Vec<_> =
        machine.transitions().iter().map(|edge| (edge.from, edge.label)).collect();
    cells.sort_unstable();
    cells.dedup();
    questions.extend(cells.into_iter().map(|(from, label)| {
        let mut targets: Vec<_> = machine.targets(from, label).collect();
        targets.sort_unstable();
        let prompt = format!(
            "The transitions: what is δ({}, {})?",
            words::name(machine, from),
            machine.label_name(label)
        );
        questions::listed(
            machine,
            &prompt,
            targets,
            "at the head of an arrow with that label from that state",
        )
    }));
    questions
}

fn classification(machine: &Automaton) -> Question {
    const NAMES: [&str; 4] = ["FA", "EFA", "NFA", "DFA"];
    let (kind, machine) = (machine.kind() as usize, machine.clone());
    let hints = vec!["Look for a word label, then for an ε-move, and then for a cell of the table with no state or with two.".into()];
    Question::new(
        "Which is the narrowest kind that fits: FA (any words as labels), EFA (symbols and ε), NFA (symbols), or DFA (exactly one move for each state and symbol)?".into(),
        hints,
        NAMES[kind].into(),
        move |typed| {
            let plain = typed.to_lowercase().replace(['-', ' '], "");
            let is_efa = ["εnfa", "enfa", "λnfa", "nfaε", "epsilonnfa"].contains(&plain.as_str());
            let typed = if is_efa { "EFA" } else { typed };
            let said = NAMES
                .iter()
                .position(|name| name.eq_ignore_ascii_case(typed))
                .ok_or("Answer FA, EFA, NFA or DFA.")?;
            Ok((said != kind).then(|| match kind {
                _ if said < kind => {
                    format!("It is an {}, but it belongs to a narrower kind too.", NAMES[said])
                }
                0 => "One of its labels is a word of several symbols.".into(),
                1 => {
                    "It has an ε-move. Many courses call that an NFA too; here it is an EFA.".into()
                }
                _ => {
                let partial = if machine.is_deterministic() { " It is deterministic but partial; many courses would let it pass, but strictly it is an NFA." } else { "" };
                format!("{}.{partial}", words::capitalised(&super::assess::why_not_a_dfa(&machine, true).unwrap_or_default()))
            }
            }))
        },
    )
}

fn short_question(short: &ShortQuestion) -> Result<Question> {
    let loosely = |text: &str| {
        text.to_lowercase()
            .replace('ⁿ', "^n")
            .replace("**", "^")
            .replace([' ', '{', '}', '(', ')'], "")
    };
    let (answers, hint): (Vec<_>, _) =
        (short.answers.iter().map(|answer| loosely(answer)).collect(), short.hint.clone());
    let answer =
        short.answers.first().context("a question needs at least one of `answers`")?.clone();
    let is_yes_or_no = |text: &str| ["yes", "y", "no", "n"].contains(&text);
    let wants_yes_or_no = answers.iter().all(|answer| is_yes_or_no(answer));
    Ok(Question::new(short.ask.clone(), vec![hint.clone()], answer, move |typed| {
        let said = loosely(typed);
        if wants_yes_or_no && !is_yes_or_no(&said) {
            return Err("Answer yes or no.".into());
        }
        Ok((!answers.contains(&said)).then(|| format!("That is not the answer looked for. {hint}")))
    }))
}

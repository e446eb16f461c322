//! Containers that remember when each thing happened.
//!
//! They only ever grow, so any step can be shown at once, with nothing undone or replayed.

use std::cmp::Ordering;
use std::hash::Hash;
use std::ops::{Index, IndexMut, Range};

use rustc_hash::FxHashMap;

use super::step::{Now, Step};
use crate::scene::Tone;

/// How something stands to the step on show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Age {
    Old,
    /// It happens at this very step.
    New,
    ToCome,
}

impl Age {
    pub fn has_come(self) -> bool {
        self != Age::ToCome
    }

    /// For a thing that appears: hidden, then lit for a step, then plain.
    pub fn tone(self) -> Tone {
        match self {
            Age::Old => Tone::Plain,
            Age::New => Tone::Lit,
            Age::ToCome => Tone::Hidden,
        }
    }
}

/// When one thing first happened, if it has.
#[derive(Clone, Copy, Debug)]
pub struct Stamp(Step);

impl Default for Stamp {
    fn default() -> Self {
        Stamp(Step::NEVER)
    }
}

impl Stamp {
    pub fn of(now: &Now) -> Self {
        Stamp(now.step)
    }

    pub fn set(&mut self, now: &Now) {
        self.0 = self.0.min(now.step);
    }

    pub fn step(self) -> Option<Step> {
        (self.0 != Step::NEVER).then_some(self.0)
    }

    pub fn age(self, step: Step) -> Age {
        match self.0.cmp(&step) {
            Ordering::Less => Age::Old,
            Ordering::Equal => Age::New,
            Ordering::Greater => Age::ToCome,
        }
    }

    pub fn has_come(self, step: Step) -> bool {
        self.age(step).has_come()
    }
}

/// A stamp for each of many things: the states that have gone, say.
pub struct Marks<K>(FxHashMap<K, Stamp>);

impl<K> Default for Marks<K> {
    fn default() -> Self {
        Marks(FxHashMap::default())
    }
}

impl<K: Hash + Eq> Marks<K> {
    pub fn mark(&mut self, now: &mut Now, key: K) {
        // A hash table is up to half empty.
        now.keep(2 * size_of::<(K, Stamp)>());
        self.0.entry(key).or_default().set(now);
    }

    pub fn stamp(&self, key: K) -> Stamp {
        self.0.get(&key).copied().unwrap_or_default()
    }

    pub fn age(&self, key: K, step: Step) -> Age {
        self.stamp(key).age(step)
    }

    pub fn has(&self, key: K, step: Step) -> bool {
        self.stamp(key).has_come(step)
    }
}

/// A list that grows at its end.
#[derive(Clone)]
pub struct List<T>(Vec<(Stamp, T)>);

impl<T> Default for List<T> {
    fn default() -> Self {
        List(Vec::new())
    }
}

impl<T> List<T> {
    /// Gives the item's index.
    pub fn push(&mut self, now: &mut Now, item: T) -> usize {
        now.keep(size_of::<(Stamp, T)>());
        self.0.push((Stamp::of(now), item));
        self.0.len() - 1
    }

    /// Counting every item so far recorded, whatever step is on show.
    pub fn recorded(&self) -> usize {
        self.0.len()
    }

    pub fn len_at(&self, step: Step) -> usize {
        self.0.partition_point(|(stamp, _)| stamp.has_come(step))
    }

    /// The indices of the items that came at this very step.
    pub fn new_at(&self, step: Step) -> Range<usize> {
        self.0.partition_point(|(stamp, _)| stamp.age(step) == Age::Old)..self.len_at(step)
    }

    pub fn last_at(&self, step: Step) -> Option<&T> {
        Some(&self[self.len_at(step).checked_sub(1)?])
    }

    /// The step at which an item came, if it has.
    pub fn step_of(&self, index: usize) -> Option<Step> {
        let (stamp, _) = self.0.get(index)?;
        stamp.step()
    }

    pub fn age(&self, index: usize, step: Step) -> Age {
        self.0.get(index).map_or(Age::ToCome, |(stamp, _)| stamp.age(step))
    }

    /// Every item so far recorded, with its age.
    pub fn with_ages(&self, step: Step) -> impl Iterator<Item = (&T, Age)> {
        self.0.iter().map(move |(stamp, item)| (item, stamp.age(step)))
    }
}

impl<T> Index<usize> for List<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        let (_, item) = &self.0[index];
        item
    }
}

impl<T> IndexMut<usize> for List<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        let (_, item) = &mut self.0[index];
        item
    }
}

/// A value that changes: a state's group, say, or an edge's label.
#[derive(Clone)]
pub struct Track<T>(List<T>);

impl<T> Default for Track<T> {
    fn default() -> Self {
        Track(List::default())
    }
}

impl<T> Track<T> {
    pub fn set(&mut self, now: &mut Now, value: T) {
        self.0.push(now, value);
    }

    /// `None` until it is first set.
    pub fn at(&self, step: Step) -> Option<&T> {
        self.0.last_at(step)
    }

    pub fn is_set_at(&self, step: Step) -> bool {
        !self.0.new_at(step).is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn now(number: usize) -> Now {
        Now { step: Step::numbered(number), bytes: 0, work: 0 }
    }

    #[test]
    fn a_mark_keeps_the_first_time() {
        let mut marks = Marks::default();
        marks.mark(&mut now(2), 'x');
        marks.mark(&mut now(3), 'x');
        let ages = [1, 2, 3].map(|number| marks.age('x', Step::numbered(number)));
        assert_eq!(ages, [Age::ToCome, Age::New, Age::Old]);
        assert!(!marks.has('y', Step::numbered(9)));
    }

    #[test]
    fn a_list_tells_old_items_from_new_and_hides_later_ones() {
        let mut list = List::default();
        for (number, item) in [(1, 'a'), (2, 'b'), (2, 'c'), (4, 'd')] {
            list.push(&mut now(number), item);
        }
        assert_eq!(list.new_at(Step::numbered(2)), 1..3);
        assert!(list.new_at(Step::numbered(3)).is_empty());
        assert_eq!(list.last_at(Step::numbered(3)), Some(&'c'));
        assert_eq!(list.last_at(Step::OPENING), None);
    }
}

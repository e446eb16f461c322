//! The ways in which one graph can be drawn. Each is laid out when it is first asked for, and kept.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use fsm_engine::layout::{Diagram, Effort, Form, Graph};
use rustc_hash::FxHashMap;

use super::extent::Extent;

const MOST_KEPT: usize = 200;

/// One way to draw a graph. Each gives up more than the one before, in order to fit.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Version {
    Large,
    Compact,
    /// Compact, with our own arrangement in place of a file's, and with regexes cut shorter.
    Simplified,
    /// Simplified, and folded for a narrow pane.
    FoldedInTwo,
    FoldedInThree,
}

impl Version {
    pub const ALL: [Version; 5] =
        [Self::Large, Self::Compact, Self::Simplified, Self::FoldedInTwo, Self::FoldedInThree];
}

/// What there is to lay out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sketch {
    pub faithful: Graph,
    pub simplified: Graph,
}

#[derive(Debug)]
pub struct Layouts {
    sketch: Sketch,
    /// By version. Failures are kept too, since they cost as much to find.
    diagrams: [OnceCell<Option<Diagram>>; Version::ALL.len()],
}

thread_local! {
    static KEPT: RefCell<FxHashMap<Sketch, Rc<Layouts>>> = RefCell::default();
}

impl Layouts {
    /// Lays nothing out. Equal sketches share their layouts.
    pub fn of(sketch: Sketch) -> Rc<Self> {
        KEPT.with_borrow_mut(|kept| {
            if kept.len() > MOST_KEPT {
                // Those that panes are sized by are still in use.
                kept.retain(|_, layouts| Rc::strong_count(layouts) > 1);
            }
            let new = |sketch: &Sketch| {
                Rc::new(Layouts { sketch: sketch.clone(), diagrams: Default::default() })
            };
            kept.entry(sketch).or_insert_with_key(new).clone()
        })
    }

    /// `None` if it is too tangled to read.
    pub fn diagram(&self, version: Version) -> Option<&Diagram> {
        self.diagrams[version as usize].get_or_init(|| self.lay_out(version)).as_ref()
    }

    fn lay_out(&self, version: Version) -> Option<Diagram> {
        let Sketch { faithful, simplified } = &self.sketch;
        let compact = |graph: &Graph| Diagram::with(graph, Form::Compact, Effort::Quick).ok();
        let folded = |bands| {
            let mut graph = simplified.clone();
            graph.fold(bands);
            compact(&graph)
        };
        match version {
            Version::Large => Diagram::with(faithful, Form::Large, Effort::Quick).ok(),
            Version::Compact => compact(faithful),
            Version::Simplified if simplified == faithful => {
                self.diagram(Version::Compact).cloned()
            }
            Version::Simplified => compact(simplified),
            Version::FoldedInTwo => folded(2),
            Version::FoldedInThree => folded(3),
        }
    }

    /// Its size, if it can be drawn within this room.
    pub fn size_within(&self, version: Version, room: Extent) -> Option<Extent> {
        if !self.is_worth_trying(version, room) {
            return None;
        }
        self.size(version).filter(|size| size.fits(room))
    }

    /// Spares the layouts that a cheaper one shows to be of no use.
    fn is_worth_trying(&self, version: Version, room: Extent) -> bool {
        let could_fold_into = |bands: usize| {
            self.size(Version::Simplified).is_some_and(|size| {
                let is_long = size.width > 4 * size.height;
                is_long && size.width <= bands * room.width && size.height < room.height
            })
        };
        match version {
            Version::Large => self.size_within(Version::Compact, room).is_some(),
            Version::Compact | Version::Simplified => true,
            Version::FoldedInTwo => could_fold_into(2),
            Version::FoldedInThree => could_fold_into(3),
        }
    }

    pub fn size(&self, version: Version) -> Option<Extent> {
        let (width, height) = self.diagram(version)?.size();
        Some(Extent { width, height })
    }

    /// The first of these versions that fits.
    pub fn fitting(&self, versions: &[Version], room: Extent) -> Option<Version> {
        versions.iter().copied().find(|&version| self.size_within(version, room).is_some())
    }

    /// The version that is shown in part, where none fits.
    pub fn scrolling(&self) -> Option<Version> {
        [Version::Compact, Version::Simplified].into_iter().find(|&v| self.diagram(v).is_some())
    }
}

//! Follows one path, up to its semicolon, and adds the nodes and arrows that it draws.

use rustc_hash::FxHashMap;

use super::options::{Heads, Options, Styles};
use super::scanner::Scanner;
use super::text::{Macros, Text, typeset};
use super::write::PIXELS_PER_CM;
use crate::format::picture::{Arrow, Node, Picture, says_accept, says_start};
use crate::machine::position::Position;
use crate::{Error, Result, Warning, WarningKind};

pub(super) struct Drawer<'a> {
    pub scanner: Scanner<'a>,
    pub styles: Styles<'a>,
    pub macros: Macros<'a>,
    pub names: FxHashMap<&'a str, Spot<'a>>,
    /// Those of a path that gives none of its own.
    pub heads: Heads,
    pub picture: Picture,
}

/// Where the pen can be.
#[derive(Clone, Copy)]
pub(super) enum Spot<'a> {
    Node(usize),
    /// A coordinate, as it is written.
    Point(&'a str),
}

/// An `edge`, or a run of `to` and `--` from one node to the next.
struct Stroke<'a> {
    line: usize,
    from: Spot<'a>,
    /// How far it has come.
    to: Option<Spot<'a>>,
    /// An `edge` leaves the pen where it was.
    is_edge: bool,
    options: Options<'a>,
}

struct Path<'a> {
    options: Options<'a>,
    pen: Spot<'a>,
    /// The last stays open to labels, and to going on from a point.
    strokes: Vec<Stroke<'a>>,
    is_pen_on_last_stroke: bool,
}

impl<'a> Path<'a> {
    /// The stroke whose target is still to come.
    fn open_stroke(&mut self) -> Option<&mut Stroke<'a>> {
        self.strokes.last_mut().filter(|stroke| stroke.to.is_none())
    }

    fn begin_stroke(&mut self, line: usize, is_edge: bool, options: Options<'a>) {
        let turns_corner = self.is_pen_on_last_stroke && matches!(self.pen, Spot::Point(_));
        match self.strokes.last_mut().filter(|_| turns_corner && !is_edge) {
            Some(stroke) => stroke.to = None,
            None => self.strokes.push(Stroke { line, from: self.pen, to: None, is_edge, options }),
        }
    }

    fn reach(&mut self, spot: Spot<'a>) {
        let Some(stroke) = self.open_stroke() else {
            (self.pen, self.is_pen_on_last_stroke) = (spot, false);
            return;
        };
        stroke.to = Some(spot);
        self.is_pen_on_last_stroke = !stroke.is_edge;
        if self.is_pen_on_last_stroke {
            self.pen = spot;
        }
    }
}

impl<'a> Drawer<'a> {
    pub fn options_of(&mut self, style: &'a str) -> Result<Options<'a>> {
        let mut options = Options::default();
        self.styles.apply(style, &mut options, self.scanner.line)?;
        Ok(options)
    }

    /// Reads any brackets that are just ahead.
    pub fn add_options(&mut self, options: &mut Options<'a>) -> Result<()> {
        while let Some(list) = self.scanner.brackets()? {
            self.styles.apply(list, options, self.scanner.line)?;
        }
        Ok(())
    }

    pub fn path(&mut self, command: &'a str) -> Result<()> {
        let definitions = self.styles.definition_count();
        let mut path = Path {
            options: self.options_of("every path")?,
            pen: Spot::Point("0,0"),
            strokes: Vec::new(),
            is_pen_on_last_stroke: false,
        };
        match command {
            "draw" => path.options.is_drawn = Some(true),
            "path" => {}
            _ => {
                // Where it stands is not known unless it says `at`.
                path.pen = Spot::Point("");
                self.operation(command, &mut path)?;
            }
        }
        while !self.scanner.eat(";") {
            self.step(&mut path)?;
        }
        self.styles.keep_definitions(definitions);
        path.strokes.iter().try_for_each(|stroke| self.add_arrows(stroke, &path.options))
    }

    fn step(&mut self, path: &mut Path<'a>) -> Result<()> {
        let next = self.scanner.peek();
        if next.is_none() || next == Some('\\') {
            return Err(match self.scanner.next_command() {
                Some(name @ "foreach") => self.scanner.cannot_follow(&format!("\\{name}")),
                _ => self.scanner.fault("the path before this place has no closing semicolon"),
            });
        }
        if next == Some('[') {
            return match path.open_stroke() {
                Some(stroke) => self.add_options(&mut stroke.options),
                None => self.add_options(&mut path.options),
            };
        }
        let is_relative = self.scanner.eat("++") || self.scanner.eat("+");
        if let Some(inside) = self.scanner.parentheses()? {
            let spot = if is_relative { Spot::Point("") } else { self.spot(inside, path.pen)? };
            path.reach(spot);
        } else if ["--", "-|", "|-", ".."].iter().any(|sign| self.scanner.eat(sign)) {
            if path.open_stroke().is_none() {
                path.begin_stroke(self.scanner.line, false, Options::default());
            }
        } else {
            let word = self.scanner.word();
            self.operation(word, path)?;
        }
        Ok(())
    }

    fn operation(&mut self, word: &str, path: &mut Path<'a>) -> Result<()> {
        let line = self.scanner.line;
        match word {
            "edge" => path.begin_stroke(line, true, self.options_of("every edge")?),
            "to" => path.begin_stroke(line, false, self.options_of("every to")?),
            "node" => self.node(path)?,
            "coordinate" => self.coordinate()?,
            // A curve's control points only bend it.
            "controls" | "and" => {
                while self.scanner.eat("+") {}
                self.scanner.parentheses()?;
            }
            "" => return Err(self.scanner.cannot_follow(self.scanner.rest)),
            _ => return Err(self.scanner.cannot_follow(word)),
        }
        Ok(())
    }

    /// What stands in parentheses: a node, with or without an anchor, or a coordinate.
    fn spot(&self, inside: &'a str, pen: Spot<'a>) -> Result<Spot<'a>> {
        let inside = inside.trim();
        let without_anchor = inside.split('.').next().unwrap_or(inside);
        match self.names.get(inside) {
            Some(&spot) => Ok(spot),
            None if inside.is_empty() => Ok(pen),
            None if inside.contains([',', ':', '$', '[', '|']) => Ok(Spot::Point(inside)),
            None => self.names.get(without_anchor).copied().ok_or_else(|| {
                self.scanner.fault(format!("no node before this place is called `{inside}`"))
            }),
        }
    }

    /// The options, name and `at` of a node, in any order.
    fn node_heading(&mut self) -> Result<Options<'a>> {
        let mut options = self.options_of("every node")?;
        loop {
            self.add_options(&mut options)?;
            if self.scanner.eat("at") {
                options.at = self.scanner.parentheses()?;
            } else if let Some(name) = self.scanner.parentheses()? {
                options.name = Some(name.trim());
            } else {
                return Ok(options);
            }
        }
    }

    fn coordinate(&mut self) -> Result<()> {
        self.add_options(&mut Options::default())?;
        let Some(name) = self.scanner.parentheses()? else { return Ok(()) };
        self.names.insert(name.trim(), Spot::Point(""));
        self.add_options(&mut Options::default())?;
        if self.scanner.eat("at") {
            self.scanner.parentheses()?;
        }
        Ok(())
    }

    /// On a stroke it is a label. Elsewhere it is a state, or only words.
    fn node(&mut self, path: &mut Path<'a>) -> Result<()> {
        let options = self.node_heading()?;
        let Some(latex) = self.scanner.braces()? else {
            return Err(self.scanner.fault("a node needs its text in braces, even if only {}"));
        };
        let is_on_stroke = path.open_stroke().is_some() || path.is_pen_on_last_stroke;
        if let Some(stroke) = path.strokes.last_mut().filter(|_| is_on_stroke) {
            stroke.options.labels.push(latex);
            return Ok(());
        }
        let pen_at = if let Spot::Point(at) = path.pen { at } else { "" };
        let is_state = options.is_drawn == Some(true) || options.is_initial;
        let node = Node {
            id: options.name.unwrap_or("state").into(),
            text: self.text(latex, self.scanner.line)?.plain.replace('\n', " "),
            is_start: options.is_initial,
            is_accepting: options.is_accepting,
            is_unseen: !is_state,
            position: position(options.at.unwrap_or(pen_at)),
        };
        let spot = Spot::Node(self.picture.add_node(node));
        if let Some(name) = options.name {
            self.names.insert(name, spot);
        }
        if is_state || options.name.is_some() {
            path.pen = spot;
        }
        Ok(())
    }

    fn text(&mut self, latex: &'a str, line: usize) -> Result<Text> {
        typeset(latex, &self.macros, &mut self.styles.budget, line)
    }

    fn label(&mut self, stroke: &Stroke<'a>) -> Result<Option<String>> {
        let mut lines = Vec::new();
        for latex in &stroke.options.labels {
            let Text { plain, unknown, has_script } = self.text(latex, stroke.line)?;
            if let Some(name) = unknown {
                let cause = format!("the label has `\\{name}`, which is unknown: type its symbol");
                return Err(Error::at(stroke.line, cause));
            }
            if has_script {
                let reading = "has a subscript or a power, but was read symbol by symbol: \
                               a symbol is one character";
                let doubt = WarningKind::Ambiguous { text: plain.clone(), reading: reading.into() };
                self.picture.warnings.push(Warning::new(Some(stroke.line), doubt));
            }
            lines.extend(Some(plain).filter(|plain| !plain.is_empty()));
        }
        Ok(Some(lines.join("\n")).filter(|label| !label.is_empty()))
    }

    fn add_arrows(&mut self, stroke: &Stroke<'a>, of_path: &Options) -> Result<()> {
        let Stroke { line, from, ref options, .. } = *stroke;
        let fault = |cause| Err(Error::at(line, cause));
        // TikZ brings a loop back to its start, whatever target it is given.
        let target = if options.is_loop || of_path.is_loop { Some(from) } else { stroke.to };
        let Some(to) = target else { return fault("this edge has no target") };
        let label = self.label(stroke)?;
        if !options.is_drawn.unwrap_or(stroke.is_edge || of_path.is_drawn == Some(true)) {
            let cause = "this line has a label, but is not drawn: use \\draw or `edge`";
            return if label.is_some() { fault(cause) } else { Ok(()) };
        }
        let only_marks = label.as_deref().is_none_or(|text| says_start(text) || says_accept(text));
        let (from, to) = match (from, to) {
            (Spot::Node(from), Spot::Node(to)) => (from, to),
            (Spot::Node(from), Spot::Point(_)) if only_marks => (from, self.loose_end()),
            (Spot::Point(_), Spot::Node(to)) if only_marks => (self.loose_end(), to),
            _ => return fault("this line ends at a coordinate: give it two nodes' names, as (p)"),
        };
        let arrow = |from, to| Arrow { line, from, to, label: label.clone() };
        match options.heads.or(of_path.heads).unwrap_or(self.heads) {
            Heads::AtEnd => self.picture.arrows.push(arrow(from, to)),
            Heads::AtStart => self.picture.arrows.push(arrow(to, from)),
            Heads::Both => self.picture.arrows.extend([arrow(from, to), arrow(to, from)]),
        }
        Ok(())
    }

    fn loose_end(&mut self) -> usize {
        self.picture.add_node(Node { id: "point".into(), is_unseen: true, ..Node::default() })
    }
}

/// `2, -1.5` or `2cm, 0`. Anything else would take TeX to work out.
fn position(coordinate: &str) -> Option<Position> {
    let (x, y) = coordinate.split_once(',')?;
    let [x, y] = [x, y].map(|length| length.trim().trim_end_matches("cm"));
    let centimetres = Position::parse(x, y)?;
    Some(Position { x: centimetres.x * PIXELS_PER_CM, y: centimetres.y * PIXELS_PER_CM })
}

//! Execution wires as indented steps.
//!
//! A block ends where its wire does, and never runs on into what follows. Where wires join, the steps are written
//! once under a label, at the end of the innermost block that holds every jump to them.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use super::code::{Code, row};
use super::flow::{Exit, Flow, exec_inputs, exec_outputs, onward_pin};
use super::forms::Form;
use super::sheet::Sheet;
use super::wiring::{End, Role};
use super::words::{cases, exit_name, pin_label};
use crate::ue::blueprint::{Function, Pin};

/// Steps that would be indented further get a label, and start again at the margin.
const MAX_DEPTH: usize = 24;

/// Writes every step of a sheet. `events` has the signature of each event, by the position of its node.
pub fn write(sheet: &mut Sheet, events: &HashMap<usize, &Function>) {
    let flow = Flow::of(sheet.wiring);
    let mut writer = Writer {
        sheet,
        flow: &flow,
        events,
        clock: 0,
        joins: HashMap::new(),
        ready: BTreeMap::new(),
        too_deep: VecDeque::new(),
    };
    for root in &flow.roots {
        writer.root(*root);
        while let Some(at) = writer.next_section() {
            writer.sheet.gap();
            writer.section(at, 0);
        }
    }
}

struct Writer<'w, 'a> {
    sheet: &'w mut Sheet<'a>,
    flow: &'w Flow,
    events: &'w HashMap<usize, &'w Function>,
    /// Counts the jumps to joins.
    clock: usize,
    joins: HashMap<usize, Join>,
    /// The joins whose every jump is written, by the time of the first.
    ready: BTreeMap<usize, usize>,
    too_deep: VecDeque<usize>,
}

/// A step that several wires lead to.
struct Join {
    first_jump: usize,
    jumps: usize,
}

/// Where a chain of steps goes on.
struct Next {
    node: usize,
    /// It is what happens when the test above it fails, and the `else` is still to be written.
    is_else: bool,
}

impl<'w> Writer<'w, '_> {
    fn next_section(&mut self) -> Option<usize> {
        let join = self.ready.pop_first().map(|(_, at)| at);
        join.or_else(|| self.too_deep.pop_front())
    }

    fn root(&mut self, at: usize) {
        let step = &self.flow.steps[at];
        match self.sheet.wiring.forms[at] {
            Form::Entry | Form::Exit | Form::Rule => self.block(at, 0),
            Form::Event => {
                self.sheet.gap();
                self.block(at, 0);
            }
            _ if step.is_jumped_to => {
                self.sheet.gap();
                self.section(at, 0);
            }
            _ if step.foreign_arrivals.is_empty() => {
                self.sheet.gap();
                self.sheet.line(0, "unreached:");
                self.block(at, 1);
            }
            _ => {
                self.sheet.gap();
                self.block(at, 0);
            }
        }
    }

    /// Steps that are reached only by jumps.
    fn section(&mut self, at: usize, depth: usize) {
        let label = self.sheet.label(at);
        self.sheet
            .line(depth, row!["label ", Code::Binding(label), ":"]);
        self.chain(at, depth + 1, true);
    }

    /// A chain, and then the joins that only it leads to.
    fn block(&mut self, start: usize, depth: usize) {
        let since = self.clock;
        self.chain(start, depth, false);
        while let Some((&time, &at)) = self.ready.range(since..).next() {
            self.ready.remove(&time);
            self.section(at, depth);
        }
    }

    fn chain(&mut self, start: usize, mut depth: usize, has_label: bool) {
        let mut next = Some(Next {
            node: start,
            is_else: false,
        });
        while let Some(Next { node: at, is_else }) = next {
            let (step, form) = (&self.flow.steps[at], self.sheet.wiring.forms[at]);
            let needs_label = step.is_jumped_to && !(has_label && at == start);
            let head = self.head(at);
            let sheet = &*self.sheet;
            let has_lines_above = needs_label
                || !step.foreign_arrivals.is_empty()
                || !sheet.notes.is_empty()
                || !sheet.value_notes.is_empty()
                || sheet.needs.iter().any(|it| !sheet.is_written[*it]);
            let mut prefix = "";
            if is_else && has_lines_above {
                self.sheet.line(depth, "else");
                depth += 1;
            } else if is_else {
                prefix = "else ";
            }
            self.arrivals(at, depth, needs_label);
            let has_head = head.is_some();
            match head {
                Some(head) => self.sheet.statement(depth, row![prefix, head]),
                None => self.sheet.prepare(depth),
            }
            next = match form {
                Form::Test { yes, no } => self.branches(at, depth, yes, no),
                Form::Event if has_head => {
                    self.exits_of_event(at, depth);
                    None
                }
                _ => self.exits(at, depth, depth + usize::from(has_head)),
            };
        }
    }

    fn head(&mut self, at: usize) -> Option<Code> {
        let function = self.events.get(&at).copied();
        if let Some(tooltip) = function.and_then(|it| it.tooltip.as_deref()) {
            self.sheet.notes.push(tooltip.to_owned());
        }
        let is_negated = match self.sheet.wiring.forms[at] {
            Form::Test { yes, no } => self.exit(at, yes).is_none() && self.exit(at, no).is_some(),
            _ => false,
        };
        let head = self.sheet.head(at, is_negated, function)?;
        // Steps come in at a node's first input, unless the text names another.
        let node = self.sheet.wiring.node(at);
        let first = exec_inputs(node).next().map(|(at, _)| at);
        Some(match self.flow.steps[at].entry {
            Some(entry) if Some(entry) != first || *node.class == *"K2Node_Timeline" => {
                row![head, " at ", pin_label(&node.pins[entry])]
            }
            _ => head,
        })
    }

    /// The lines that say how else a step is reached.
    fn arrivals(&mut self, at: usize, depth: usize, needs_label: bool) {
        for arrival in &self.flow.steps[at].foreign_arrivals {
            let source = self.sheet.foreign(End {
                node: arrival.from,
                pin: None,
            });
            let entry = self.entry_name(End {
                node: at,
                pin: arrival.pin,
            });
            let entry = entry.map(|it| format!(" at {it}")).unwrap_or_default();
            self.sheet.line(depth, format!("from {source}{entry}:"));
        }
        if needs_label {
            let label = self.sheet.label(at);
            self.sheet
                .line(depth, row!["label ", Code::Binding(label), ":"]);
        }
    }

    fn exit(&self, at: usize, name: &str) -> Option<&'w Exit> {
        let pins = &self.sheet.wiring.node(at).pins;
        let mut exits = self.flow.steps[at].exits.iter();
        exits.find(|exit| *pins[exit.pins[0]].name == *name)
    }

    fn branches(&mut self, at: usize, depth: usize, yes: &str, no: &str) -> Option<Next> {
        let (yes, no) = (self.exit(at, yes), self.exit(at, no));
        if let Some(first) = yes.or(no) {
            self.exit_block(first, depth + 1);
        }
        let is_one = |it: Option<&Exit>, exit| it.is_some_and(|it| std::ptr::eq(it, exit));
        for exit in &self.flow.steps[at].exits {
            if !is_one(yes, exit) && !is_one(no, exit) {
                self.named_exit(at, exit, depth + 1);
            }
        }
        let no = yes.and(no)?;
        let node = no.target.node;
        if self.is_inline(no, depth) && matches!(self.sheet.wiring.forms[node], Form::Test { .. }) {
            return Some(Next {
                node,
                is_else: true,
            });
        }
        self.sheet.line(depth, "else");
        self.exit_block(no, depth + 1);
        None
    }

    fn exits_of_event(&mut self, at: usize, depth: usize) {
        let onward = self.onward_exit(at);
        self.side_exits(at, onward, depth + 1);
        if let Some(exit) = onward {
            self.exit_block(exit, depth + 1);
        }
    }

    /// Writes a block at `inner` for each exit but the one by which the chain goes on.
    fn exits(&mut self, at: usize, depth: usize, inner: usize) -> Option<Next> {
        let onward = self.onward_exit(at);
        self.side_exits(at, onward, inner);
        if self.sheet.wiring.forms[at] == Form::Switch {
            self.empty_cases(at, inner);
        }
        let node = self.follow(onward?, depth)?;
        Some(Next {
            node,
            is_else: false,
        })
    }

    fn onward_exit(&self, at: usize) -> Option<&'w Exit> {
        let wiring = self.sheet.wiring;
        let pin = onward_pin(wiring.node(at), wiring.forms[at])?;
        self.flow.steps[at]
            .exits
            .iter()
            .find(|exit| exit.pins[0] == pin)
    }

    fn side_exits(&mut self, at: usize, onward: Option<&Exit>, depth: usize) {
        let is_loop = self.sheet.wiring.forms[at].is_loop();
        let body = self.exit(at, "LoopBody").filter(|_| is_loop);
        for exit in &self.flow.steps[at].exits {
            if body.is_some_and(|body| std::ptr::eq(body, exit)) {
                self.exit_block(exit, depth);
            } else if !onward.is_some_and(|onward| std::ptr::eq(onward, exit)) {
                self.named_exit(at, exit, depth);
            }
        }
    }

    fn named_exit(&mut self, at: usize, exit: &Exit, depth: usize) {
        let node = self.sheet.wiring.node(at);
        let pins = exit.pins.iter().map(|pin| &*node.pins[*pin]);
        let heading = match self.sheet.wiring.forms[at] {
            // A number would change with each pin put before it.
            Form::Sequence if !node.pins[exit.pins[0]].orphaned => "then:".into(),
            Form::Switch => row![cases(node, pins), ":"],
            _ => row![
                "on ",
                Code::joined(pins.map(|it| exit_name(it).into())),
                ":"
            ],
        };
        self.sheet.line(depth, heading);
        self.exit_block(exit, depth + 1);
    }

    /// A case with no wire does not take the default's.
    fn empty_cases(&mut self, at: usize, depth: usize) {
        let node = self.sheet.wiring.node(at);
        let exits = self.flow.steps[at].exits.iter();
        let wired: HashSet<usize> = exits.flat_map(|exit| exit.pins.iter().copied()).collect();
        let empty = exec_outputs(node).filter(|(at, _)| !wired.contains(at));
        let empty: Vec<&Pin> = empty.map(|(_, pin)| pin).collect();
        if !empty.is_empty() {
            self.sheet
                .line(depth, row![cases(node, empty.into_iter()), ": nothing"]);
        }
    }

    fn exit_block(&mut self, exit: &Exit, depth: usize) {
        if let Some(start) = self.follow(exit, depth) {
            self.block(start, depth);
        }
    }

    fn is_inline(&self, exit: &Exit, depth: usize) -> bool {
        exit.is_forward && self.flow.steps[exit.target.node].arrivals == 1 && depth <= MAX_DEPTH
    }

    /// Gives the step that is to be written here, or else writes the jump to it.
    fn follow(&mut self, exit: &Exit, depth: usize) -> Option<usize> {
        let (target, wiring) = (exit.target, self.sheet.wiring);
        let at = target.node;
        if self.is_inline(exit, depth) {
            return Some(at);
        }
        let entry = self.entry_name(target).map(|it| format!(".{it}"));
        let jump = if wiring.roles[at] != Role::Step {
            row![
                "goto ",
                self.sheet.foreign(target),
                entry.unwrap_or_default()
            ]
        } else if wiring.forms[at] == Form::Exit {
            let name = wiring.pin(target).map(pin_label).unwrap_or_default();
            row!["exit ", name]
        } else if wiring.forms[at].is_loop() && entry.as_deref() == Some(".Break") {
            row!["break ", Code::Use(self.sheet.label(at))]
        } else {
            row![
                "goto ",
                Code::Use(self.sheet.label(at)),
                entry.unwrap_or_default()
            ]
        };
        self.sheet.line(depth, jump);
        if exit.is_forward {
            self.count_jump(at);
        }
        None
    }

    fn count_jump(&mut self, at: usize) {
        let arrivals = self.flow.steps[at].arrivals;
        if arrivals == 1 {
            self.too_deep.push_back(at);
            return;
        }
        let join = self.joins.entry(at).or_insert(Join {
            first_jump: self.clock,
            jumps: 0,
        });
        self.clock += 1;
        join.jumps += 1;
        if join.jumps == arrivals {
            self.ready.insert(join.first_jump, at);
        }
    }

    /// The input that a wire ends at, if its node has several.
    fn entry_name(&self, end: End) -> Option<String> {
        let wiring = self.sheet.wiring;
        exec_inputs(wiring.node(end.node)).nth(1)?;
        wiring.pin(end).map(pin_label)
    }
}

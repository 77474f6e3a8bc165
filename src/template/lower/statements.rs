//! Lowering statements, and the text and values among them.

use super::{LINE_END, Lowering, MARK, PROSE, Slot, VALUE};
use crate::script::{intrinsic, variable_name};
use crate::template::syntax::tree::{
    Block, Expression, Fit, Function, Let, Name, Span, Statement, StatementKind, Try,
};

/// The variable that holds where a region's value starts in the output.
const REGION_START: &str = "region_start";

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &Block) {
        self.emit_at(block.span.first_byte(), "{");
        self.statements(block);
        self.emit("}");
    }

    fn statements(&mut self, block: &Block) {
        for statement in &block.statements {
            self.statement(statement);
        }
    }

    /// The body of a closure or an arm, which needs braces in the script.
    pub(super) fn statement_as_block(&mut self, statement: &Statement) {
        self.emit_at(statement.span, "{");
        self.statement(statement);
        self.emit("}");
    }

    pub(super) fn statement(&mut self, statement: &Statement) {
        let span = statement.span;
        match &statement.kind {
            StatementKind::Prose => {
                self.emit_at(span, &format!("{PROSE}({})", self.shared.texts.len()));
                self.shared.texts.push(self.source.at(span));
            }
            StatementKind::LineEnd => self.emit_at(span, &format!("{LINE_END}()")),
            StatementKind::Value(value, fit) => {
                self.value(span, Some(value), fit, &format!("{MARK}()"));
            }
            StatementKind::RegionStart => self.emit(&format!("let {REGION_START}={MARK}()")),
            StatementKind::RegionEnd(value, fit) => {
                self.value(span, value.as_ref(), fit, REGION_START);
            }
            StatementKind::Let(declaration) => self.declaration(declaration),
            StatementKind::Assignment(assignment) => self.assignment(assignment),
            StatementKind::Expression(expression) => {
                self.warn_of_lost_change(expression);
                self.expression(expression);
            }
            StatementKind::Try(attempt) => self.try_and_catch(span, attempt),
            StatementKind::Break(value) => self.jump(span, "break", value.as_ref()),
            StatementKind::Continue => self.jump(span, "continue", None),
            StatementKind::Return(value) => self.jump(span, "return", value.as_ref()),
            StatementKind::Throw(value) => self.jump(span, "throw", value.as_ref()),
            // A function that gets here was replaced by a later one.
            StatementKind::Function(_) | StatementKind::Use(_) | StatementKind::Empty => return,
        }
        self.emit(";");
    }

    /// `mark` is code that gives where the value's own text starts in the output.
    fn value(&mut self, block: Span, value: Option<&Expression>, fit: &Fit, mark: &str) {
        let slot = self.shared.slots.len();
        self.shared.slots.push(Slot {
            block: self.source.at(block),
            fit: fit.clone(),
        });
        self.open_call(value.map_or(block, |value| value.span), VALUE);
        self.emit(&format!("{slot},{mark},"));
        match value {
            Some(value) => self.expression(value),
            None => self.emit("()"),
        }
        self.emit(")");
    }

    pub(super) fn function(&mut self, rhai_name: &str, function: &Function) {
        self.emit_at(function.name.span, &format!("fn {rhai_name}("));
        self.parameters(&function.parameters);
        self.emit(")");
        self.block(&function.body);
    }

    pub(super) fn parameters(&mut self, names: &[Name]) {
        for name in names {
            self.variable(name);
            self.emit(",");
        }
    }

    pub(super) fn variable(&mut self, name: &Name) {
        self.emit_at(name.span, &variable_name(&name.text));
    }

    fn declaration(&mut self, declaration: &Let) {
        let keyword = match declaration.is_constant {
            true => "const ",
            false => "let ",
        };
        self.emit_at(declaration.name.span, keyword);
        self.variable(&declaration.name);
        if let Some(value) = &declaration.value {
            self.emit("= ");
            self.expression(value);
        }
    }

    fn try_and_catch(&mut self, span: Span, attempt: &Try) {
        self.emit_at(span, "try");
        self.block(&attempt.body);
        self.emit("catch");
        match &attempt.error {
            Some(error) => {
                let name = variable_name(&error.text);
                self.emit_at(error.span, &format!("({name}){{"));
                self.emit(&format!("{name}={}({name});", intrinsic::CAUGHT));
            }
            None => self.emit("{"),
        }
        self.statements(&attempt.handler);
        self.emit("}");
    }

    fn jump(&mut self, span: Span, keyword: &str, value: Option<&Expression>) {
        let keyword_span = Span::new(span.start, span.start + keyword.len());
        self.emit_at(keyword_span, &format!("{keyword} "));
        if let Some(value) = value {
            self.expression(value);
        }
    }
}

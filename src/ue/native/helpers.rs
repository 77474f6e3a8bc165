//! Helpers such as `AddTag(Out, Name, Comment)`, which define something at each of their calls.

use std::collections::HashMap;
use std::path::Path;

use indexmap::IndexMap;

use super::callees::Callee;
use super::calls::{self, Call};
use super::code::{Argument, Code};
use super::definition::{Found, Origin, Site};
use super::forms::{self, Usage, Use};
use crate::diagnostic::error;

/// A function, with the sites in it that take their names from its parameters.
struct Helper<'a> {
    callee: Callee<'a>,
    sites: Vec<Site<'a>>,
}

/// The function from whose parameters a site takes its name.
pub fn helper_around<'a>(site: &Site<'a>) -> Option<Callee<'a>> {
    let code = site.code;
    let name = code.arguments(site.open).get(site.form.name)?.clone();
    let mut declarations = name.filter_map(|at| code.local(&(at..at + 1)));
    declarations.find_map(|declaration| {
        let callee = Callee::of(code, code.blocks.around(declaration).next()?)?;
        let is_parameter = declaration < callee.function.body;
        // An object is not made by anything that looks like a call.
        let is_constructor = callee.name() == callee.owner();
        (is_parameter && !is_constructor).then_some(callee)
    })
}

/// Reads the calls that `codes` make of the helpers among them.
pub fn read<'a>(codes: &'a [Code<'a>], found: &mut Found) {
    let helpers = find(codes);
    let calls = calls::find(codes, helpers.iter().map(|helper| helper.callee.name()));
    let mut by_callee: HashMap<(&Path, usize), Vec<&Call>> = HashMap::new();
    for call in &calls {
        by_callee.entry(call.callee.key()).or_default().push(call);
    }
    for Helper { callee, sites } in &helpers {
        let calls = by_callee.remove(&callee.key()).unwrap_or_default();
        for site in sites {
            if !calls.iter().any(|call| call.is_sure) {
                // This warns that the name cannot be read.
                site.define(found);
            }
            for call in &calls {
                read_call(site, call, found);
            }
        }
    }
}

fn find<'a>(codes: &'a [Code<'a>]) -> Vec<Helper<'a>> {
    let mut helpers = IndexMap::new();
    for code in codes {
        for Use {
            form,
            ty,
            at,
            usage,
        } in forms::uses(&code.tokens)
        {
            let Usage::Arguments(open) = usage else {
                continue;
            };
            let site = Site {
                code,
                form,
                ty,
                at,
                open,
            };
            if let Some(callee) = helper_around(&site) {
                let sites = Vec::new();
                let helper = helpers
                    .entry(callee.key())
                    .or_insert(Helper { callee, sites });
                helper.sites.push(site);
            }
        }
    }
    helpers.into_values().collect()
}

fn read_call(site: &Site, call: &Call, found: &mut Found) {
    let bindings = bind(call);
    if call.is_sure {
        let origin = Origin {
            code: call.code,
            at: call.at,
            bindings: &bindings,
        };
        return site.define_for(&origin, found);
    }
    if let Some(name) = site.name(&bindings) {
        let subject = site.form.subject;
        let warning = error!(
            "`{name}` is not listed as a {}, since it is unclear whether this calls `{}{}`",
            subject.noun(),
            call.callee.block.scope,
            call.callee.name()
        );
        found.warn(Some(subject), warning.at(call.code.place(call.at)));
    }
}

/// The argument of each parameter, or else its default.
fn bind<'a>(call: &Call<'a>) -> Vec<(usize, Argument<'a>)> {
    let mut given = call.code.arguments(call.at + 1).into_iter();
    let mut bindings = Vec::new();
    for parameter in &call.callee.function.parameters {
        let argument = match given.next() {
            Some(range) => Argument {
                code: call.code,
                range,
            },
            None => Argument {
                code: call.callee.code,
                range: parameter.default.clone().unwrap_or_default(),
            },
        };
        bindings.extend(parameter.name.map(|name| (name, argument)));
    }
    bindings
}

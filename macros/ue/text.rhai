// Helpers of the other files in this folder. Names that start with `ue__` may change between releases.

// Code in a table cell, whatever backticks it holds.
fn ue__code(text) {
    if text == () || text == "" { return ""; }
    let ticks = "`";
    while text.contains(ticks) { ticks += "`"; }
    let gap = if ticks == "`" { "" } else { " " };
    ticks + gap + text.replace("\n", " ") + gap + ticks
}

// A comment or tooltip on one line.
fn ue__line(text) {
    ue__comment(text ?? "")
}

// What a symbol's comment says, less its tags.
fn ue__about(symbol) {
    ue__comment(symbol.doc?.description ?? "", symbol)
}

// A symbol, given as itself or by name.
fn ue__symbol(given) {
    if type_of(given) == "string" { ue(given) } else { given }
}

// The members that a reader of the API can use: not private, unless the editor shows them, and not deprecated.
fn ue__usable(members) {
    members.filter(|m| m.deprecated == () && (m.access != "private" || m.category != ()))
}

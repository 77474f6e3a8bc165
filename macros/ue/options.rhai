// The options of the other files in this folder. Names that start with `ue__` may change between releases.

use("ue/text");

// A macro's one option, given as itself or in a map. It is `()` if the map lacks it.
fn ue__option(given, name) {
    if type_of(given) != "map" { return given; }
    for option in given.keys() {
        if option != name { fail(`there is no option ${ue__code(option)}; the only one is ${ue__code(name)}`); }
    }
    given.get(name, ())
}

// A category as it is compared: `fuel|maxload|` for `Fuel | Max Load`.
fn ue__category_key(category) {
    category.split().join("").to_lower() + "|"
}

// The members of a type or Blueprint that are in a category, or below it. `()` asks for all.
fn ue__in_category(owner, members, given) {
    let category = ue__option(given, "category");
    if category == () { return members; }
    let wanted = ue__category_key(`${category}`);
    let kept = [];
    let known = [];
    for member in members {
        if member.category == () { continue; }
        if ue__category_key(member.category).starts_with(wanted) { kept.push(member); }
        let name = ue__code(member.category);
        if !(name in known) { known.push(name); }
    }
    if kept.is_empty() {
        let others = if known.is_empty() { "it has no categories" } else { `its categories are ${known.join(", ")}` };
        fail(`the table of ${ue__code(owner.name)} has nothing in the category "${category}"; ${others}`);
    }
    kept
}

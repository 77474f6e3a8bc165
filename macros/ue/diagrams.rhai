// Mermaid diagrams.

// Text in a quoted Mermaid label.
fn ue__label(text) {
    for pair in [["#", "#35;"], ["&", "#amp;"], ["\"", "#quot;"], ["<", "#lt;"], [">", "#gt;"], ["`", "#96;"], ["\n", " "]] {
        text = text.replace(pair[0], pair[1]);
    }
    `"${text}"`
}

// A flowchart of `[from, to]` pairs of names, with `focus` drawn bold.
fn ue__graph(direction, edges, focus) {
    let ids = #{};
    let lines = [`flowchart ${direction}`];
    let names = [focus];
    for edge in edges { names += edge; }
    for name in names {
        if name in ids { continue; }
        ids[name] = `n${ids.len()}`;
        lines.push(`    ${ids[name]}[${ue__label(name)}]`);
    }
    for edge in edges {
        lines.push(`    ${ids[edge[0]]} --> ${ids[edge[1]]}`);
    }
    lines.push("    style n0 stroke-width:3px");
    code(lines.join("\n"), "mermaid")
}

// The ancestors of a class, and all that derive from it.
fn ue_hierarchy(name) {
    let api = ue_api();
    let focus = if type_of(name) == "string" { name } else { name.name };
    let edges = [];
    let below = focus;
    for ancestor in api.ancestors(name) {
        edges.insert(0, [ancestor.to_string(), below]);
        below = ancestor.to_string();
    }
    let waiting = [[focus, name]];
    let seen = #{};
    while !waiting.is_empty() {
        let parent = waiting.shift();
        for child in api.subclasses(parent[1], #{direct: true}) {
            let label = child.to_string();
            edges.push([parent[0], label]);
            if label in seen { continue; }
            seen[label] = true;
            waiting.push([label, child]);
        }
    }
    ue__graph("LR", edges, focus)
}

//! Finding the graphs of a Blueprint, and what each is for.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::graph::{Graph, GraphKind};
use super::nodes;
use super::titles::Titles;
use crate::data::Text;
use crate::ue::asset::{Objects, Problem, Reference, Struct};

/// The properties of a Blueprint that list its graphs, in the order that the editor shows them.
const LISTS: [(&str, GraphKind); 4] = [
    ("UbergraphPages", GraphKind::Event),
    ("FunctionGraphs", GraphKind::Function),
    ("MacroGraphs", GraphKind::Macro),
    ("DelegateSignatureGraphs", GraphKind::Dispatcher),
];
const INTERFACES: &str = "ImplementedInterfaces";
/// How many objects may lie between a Blueprint and a graph. A graph inside a node adds two.
const MAX_OUTERS: usize = 128;

/// A graph, and what else is known of it while its file is open.
pub struct Found {
    pub graph: Arc<Graph>,
    /// The object of each node.
    pub objects: Vec<Reference>,
    /// The path of the interface whose function it implements.
    pub interface: Option<Text>,
}

/// Where a graph is, before it is read.
#[derive(Clone)]
struct Place {
    object: Reference,
    kind: GraphKind,
    interface: Option<Text>,
}

/// Each graph comes before those inside it. What cannot be read is added to `gaps`.
pub fn read(
    objects: &mut Objects,
    blueprint: Reference,
    gaps: &mut Vec<String>,
) -> Result<Vec<Found>, Problem> {
    objects.read_ahead()?;
    let titles = Titles::new(objects.search_index().unwrap_or_else(|problem| {
        gaps.push(format!("has titles made from names, since it {problem}"));
        Vec::new()
    }));
    let inner = inner_graphs(objects);
    let mut waiting = listed(objects, blueprint)?;
    waiting.reverse();
    let mut seen = HashSet::new();
    let mut found = Vec::new();
    while let Some(place) = waiting.pop() {
        if !seen.insert(place.object) {
            continue;
        }
        let Some(path) = path_below(objects, place.object, blueprint) else {
            let name = objects.name(place.object);
            gaps.push(format!(
                "has a graph, {name}, that is not inside it or nests too deep"
            ));
            continue;
        };
        match graph(objects, &place, &path, &titles, &inner) {
            Ok(graph) => {
                gaps.extend(undecoded_nodes(&graph.graph));
                let inside = graph.objects.iter().filter_map(|node| inner.get(node));
                waiting.extend(inside.flatten().rev().map(|object| Place {
                    object: *object,
                    kind: GraphKind::Nested,
                    interface: None,
                }));
                found.push(graph);
            }
            Err(problem) => gaps.push(format!(
                "has a graph, {path}, that was left out: it {problem}"
            )),
        }
    }
    Ok(found)
}

fn graph(
    objects: &mut Objects,
    place: &Place,
    path: &str,
    titles: &Titles,
    inner: &HashMap<Reference, Vec<Reference>>,
) -> Result<Found, Problem> {
    let tags = objects.tags(place.object, &["Nodes"])?;
    let listed = objects.references(tags.at("Nodes"))?;
    let mut seen = HashSet::new();
    let node_objects: Vec<Reference> = listed.into_iter().filter(|it| seen.insert(*it)).collect();

    let name = objects.name(place.object);
    let mut nodes = nodes::read(objects, &node_objects);
    titles.apply(&name, &mut nodes);
    for (node, object) in nodes.iter_mut().zip(&node_objects) {
        for graph in inner.get(object).into_iter().flatten() {
            let (node_name, graph_name) = (objects.name(*object), objects.name(*graph));
            node.graphs
                .push(format!("{path}.{node_name}.{graph_name}").into());
        }
    }
    let class = objects.class_name(place.object);
    let is_animation = place.kind != GraphKind::Nested && *class == *"AnimationGraph";
    let graph = Graph {
        name,
        path: path.into(),
        kind: if is_animation {
            GraphKind::Animation
        } else {
            place.kind
        },
        class,
        nodes: nodes.into_iter().map(Arc::new).collect(),
    };
    Ok(Found {
        graph: Arc::new(graph),
        objects: node_objects,
        interface: place.interface.clone(),
    })
}

fn undecoded_nodes(graph: &Graph) -> impl Iterator<Item = String> {
    graph.nodes.iter().filter_map(|node| {
        let (class, path, cause) = (&node.class, &graph.path, node.undecoded.as_ref()?);
        Some(format!(
            "has a {class} in {path} that was not decoded: {cause}"
        ))
    })
}

/// The graphs that the Blueprint itself lists.
fn listed(objects: &mut Objects, blueprint: Reference) -> Result<Vec<Place>, Problem> {
    let mut wanted = LISTS.map(|(key, _)| key).to_vec();
    wanted.push(INTERFACES);
    let tags = objects.tags(blueprint, &wanted)?;
    let mut places = Vec::new();
    let mut add = |graphs: Vec<Reference>, kind, interface: Option<Text>| {
        places.extend(graphs.into_iter().map(|object| Place {
            object,
            kind,
            interface: interface.clone(),
        }));
    };
    for (key, kind) in LISTS {
        add(objects.references(tags.at(key))?, kind, None);
    }
    for item in tags.at(INTERFACES).as_slice() {
        let item = Struct::fields_of(item);
        let interface = Reference::of(item.at("Interface")).and_then(|it| objects.path(it));
        add(
            objects.references(item.at("Graphs"))?,
            GraphKind::Function,
            interface,
        );
    }
    Ok(places)
}

/// The graphs that are directly inside each object.
fn inner_graphs(objects: &Objects) -> HashMap<Reference, Vec<Reference>> {
    let mut inner: HashMap<Reference, Vec<Reference>> = HashMap::new();
    for object in objects.all() {
        let class = objects.class_name(object);
        // A node can have such a name too: `AnimGraphNode_LinkedAnimGraph`.
        if class.ends_with("Graph")
            && !class.contains("Node_")
            && let Some(outer) = objects.outer(object)
        {
            inner.entry(outer).or_default().push(object);
        }
    }
    inner
}

/// `None` when `object` is not inside `blueprint`.
fn path_below(objects: &Objects, object: Reference, blueprint: Reference) -> Option<String> {
    let mut names = vec![objects.name(object)];
    let mut outer = objects.outer(object)?;
    while outer != blueprint {
        if names.len() > MAX_OUTERS {
            return None;
        }
        names.push(objects.name(outer));
        outer = objects.outer(outer)?;
    }
    names.reverse();
    Some(names.join("."))
}

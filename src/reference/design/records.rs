//! Tables of like things: the rows of a data table, the items of a list, the entries of a map.

use indexmap::{IndexMap, IndexSet};

use super::stored::entries;
use super::values::{Leaf, cell, class_of, curve_keys, leaves, line, named, or_none, pair};
use super::writing::{Table, Writer, lines, listed};
use crate::data::Value;
use crate::markdown::escape::{code_span, inline_literal};

/// A longer table is better read in the editor.
const MAX_ROWS: usize = 100;
/// A list whose items differ in more fields gets one cell for each item.
const MAX_COLUMNS: usize = 10;
/// So few rows with structs in them become columns.
const MAX_SIDE_BY_SIDE: usize = 6;
/// Curves with more times between them get one cell each.
const MAX_TIMES: usize = 20;

/// One row to be.
struct Record {
    /// Empty for an item of a list.
    name: String,
    leaves: Vec<Leaf>,
}

/// The rows of a data table, a curve table or a string table.
pub fn of_rows(page: &Writer, rows: &Value) -> Table {
    let count = entries(rows).count();
    let shown = || entries(rows).take(MAX_ROWS);
    let mut table = Table::new(&title("Rows", count), &["Row"]);
    if let Some(curves) = of_curves(rows) {
        return Table {
            title: table.title,
            ..curves
        };
    }
    if shown().any(|(_, row)| curve_keys(row).is_some()) {
        table.headings.push("Curve".into());
        let row = |(name, row): (&_, _)| vec![code_span(name), cell(page, row)];
        table.rows = shown().map(|(name, curve)| row((&**name, curve))).collect();
        return table;
    }
    let is_nested =
        |row| entries(row).any(|(_, it)| entries(it).next().is_some() && line(page, it).is_none());
    if count <= MAX_SIDE_BY_SIDE && shown().any(|(_, row)| is_nested(row)) {
        let mut records = Vec::new();
        for (name, row) in shown() {
            let (name, leaves) = (code_span(name), leaves(page, row));
            records.push(Record { name, leaves });
        }
        return side_by_side(&table.title, &records);
    }
    let columns: IndexSet<_> = shown().flat_map(|(_, row)| row.keys()).collect();
    table
        .headings
        .extend(columns.iter().map(|it| inline_literal(it)));
    for (name, row) in shown() {
        let cells = columns.iter().map(|column| cell(page, row.at(column)));
        table
            .rows
            .push([code_span(name)].into_iter().chain(cells).collect());
    }
    table
}

/// A column for each time, as the editor shows a curve table.
fn of_curves(rows: &Value) -> Option<Table> {
    let mut curves = Vec::new();
    for (name, row) in entries(rows).take(MAX_ROWS) {
        curves.push((name, curve_keys(row)?));
    }
    let keys = curves.iter().flat_map(|(_, keys)| keys);
    let mut times: IndexSet<&String> = keys.map(|[time, _]| time).collect();
    let as_number = |time: &str| time.parse().unwrap_or(f64::NAN);
    times.sort_by(|one, other| as_number(one).total_cmp(&as_number(other)));
    if times.len() > MAX_TIMES {
        return None;
    }
    let mut table = Table::new("", &["Curve"]);
    table
        .headings
        .extend(times.iter().map(|it| inline_literal(it)));
    for (name, keys) in &curves {
        let value_at = |time: &&String| {
            let key = keys.iter().find(|[own, _]| own == *time);
            key.map_or_else(String::new, |[_, value]| code_span(value))
        };
        let cells = times.iter().map(value_at);
        table
            .rows
            .push([code_span(name)].into_iter().chain(cells).collect());
    }
    Some(table)
}

/// `None` unless it is a list or a map of things that each need more than a line.
pub fn of_list(page: &Writer, name: &str, list: &Value) -> Option<Table> {
    if !matches!(list, Value::List(_)) || line(page, list).is_some() {
        return None;
    }
    let mut records = Vec::new();
    for item in list.as_slice() {
        add_records(page, String::new(), item, &mut records);
    }
    if records.is_empty() {
        return None;
    }
    if records.len() == 1 {
        return Some(side_by_side(&inline_literal(name), &records))
            .filter(|it| !it.rows.is_empty());
    }
    let mut table = Table::new(&title(&inline_literal(name), records.len()), &["Key"]);
    records.truncate(MAX_ROWS);

    let mut columns: IndexMap<String, Vec<&Leaf>> = IndexMap::new();
    for leaf in records.iter().flat_map(|record| &record.leaves) {
        columns.entry(leaf.path.clone()).or_default().push(leaf);
    }
    columns.retain(|_, cells| cells.iter().any(|it| !it.is_blank));
    // What all of them share is said once, unless that would leave nothing.
    let is_shared = |cells: &Vec<&Leaf>| {
        cells.len() == records.len() && cells.iter().all(|it| it.text == cells[0].text)
    };
    if !columns.values().all(is_shared) {
        let shared = columns.iter().filter(|(_, cells)| is_shared(cells));
        let said =
            shared.map(|(path, cells)| format!("{}: {}", inline_literal(path), cells[0].text));
        let said = listed(said).replace('\n', "; ");
        if !said.is_empty() {
            table.note = format!("All have {said}.");
        }
        columns.retain(|_, cells| !is_shared(cells));
    }
    // What tells the rows apart comes before what only some of them have.
    columns.sort_by_cached_key(|_, cells| {
        cells.iter().filter(|it| !it.is_blank).count() < records.len()
    });
    let paths: IndexSet<String> = columns.into_keys().collect();
    fill(&mut table, records, &paths);
    Some(table)
}

/// A column for each record, and a row for each field that one of them fills in.
fn side_by_side(title: &str, records: &[Record]) -> Table {
    let mut table = Table::new(title, &["Field"]);
    let mut rows: IndexMap<&str, Vec<String>> = IndexMap::new();
    let all = || records.iter().flat_map(|record| &record.leaves);
    for leaf in all().filter(|leaf| !leaf.is_blank) {
        let mut row = vec![String::new(); 1 + records.len()];
        row[0] = code_span(&leaf.path);
        rows.insert(&leaf.path, row);
    }
    for (at, Record { name, leaves }) in records.iter().enumerate() {
        table.headings.push(if name.is_empty() {
            "Value".into()
        } else {
            name.clone()
        });
        for leaf in leaves {
            if let Some(row) = rows.get_mut(leaf.path.as_str()) {
                row[1 + at].clone_from(&leaf.text);
            }
        }
    }
    table.rows = rows.into_values().collect();
    table
}

fn fill(table: &mut Table, records: Vec<Record>, paths: &IndexSet<String>) {
    let is_wide = paths.len() > MAX_COLUMNS || paths.is_empty();
    if is_wide {
        table.headings.push("Values".into());
    } else {
        table
            .headings
            .extend(paths.iter().map(|it| inline_literal(it)));
    }
    for Record { name, mut leaves } in records {
        leaves.retain(|leaf| paths.contains(&leaf.path));
        let mut row = vec![name];
        if is_wide {
            leaves.retain(|leaf| !leaf.is_blank);
            row.push(or_none(lines(named(leaves))));
        } else {
            let text = |path| {
                leaves
                    .iter()
                    .find(|it| it.path == path)
                    .map(|it| it.text.clone())
            };
            row.extend(
                paths
                    .iter()
                    .map(|path| text(path.as_str()).unwrap_or_default()),
            );
        }
        table.rows.push(row);
    }
}

/// A map inside an entry of a map gives a row for each of its own entries, named by both keys.
fn add_records(page: &Writer, outer: String, item: &Value, records: &mut Vec<Record>) {
    let (name, value) = match pair(item) {
        Some([key, value]) if outer.is_empty() => (or_none(cell(page, key)), value),
        Some([key, value]) => (format!("{outer} / {}", or_none(cell(page, key))), value),
        None => (outer, item),
    };
    if let [(_, inner)] = Vec::from_iter(entries(value))[..]
        && inner.as_slice().first().and_then(pair).is_some()
        && class_of(page, value).is_none()
    {
        for entry in inner.as_slice() {
            add_records(page, name.clone(), entry, records);
        }
        return;
    }
    let whole = |path: &str, text: String| Leaf {
        path: path.into(),
        is_blank: text.is_empty(),
        text,
    };
    let mut found = Vec::from_iter(class_of(page, value).map(|class| whole("Class", class)));
    if !found.is_empty() || line(page, value).is_none() && entries(value).next().is_some() {
        found.extend(leaves(page, value));
    } else {
        found.push(whole("Value", cell(page, value)));
    }
    records.push(Record {
        name,
        leaves: found,
    });
}

fn title(name: &str, count: usize) -> String {
    if count > MAX_ROWS {
        format!("{name}: the first {MAX_ROWS} of {count}")
    } else {
        name.to_owned()
    }
}

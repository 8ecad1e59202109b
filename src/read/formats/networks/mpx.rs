//! multinet's `.mpx`: sections of comma-separated rows, each under a heading such as `#EDGES`.

use super::words::lines;
use crate::error::{Error, Result};
use crate::read::common::names::Numbering;
use crate::read::formats::file::File;
use crate::read::formats::shapes::Shape;
use crate::read::formats::shapes::network::{EdgeTable, Layer, Links, Network, Records};
use crate::read::formats::text::lines::{Lines, Separator};
use crate::wording::{counted, quoted};

/// A comment in an edge list may well be `#EDGES`, but hardly one of these.
const TELLING: &[&str] = &[
    "#LAYERS",
    "#ACTORS",
    "#ACTOR ATTRIBUTES",
    "#EDGE ATTRIBUTES",
    "#VERTEX ATTRIBUTES",
    "#NODE ATTRIBUTES",
];

pub fn claims(file: &File) -> bool {
    let is_telling = |line: &str| {
        TELLING.contains(&line)
            || matches!(line.trim_start_matches("#TYPE").trim(), "multiplex" | "multilayer")
    };
    let mut lines = lines(file.opening(), "--").take(8).map(|(_, line)| line).peekable();
    (file.extension() == "mpx" && file.text().is_ok())
        || (lines.peek().is_some_and(|line| line.starts_with('#')) && lines.any(is_telling))
}

struct OpenLayer {
    is_directed: bool,
    edges: EdgeTable,
}

#[derive(Default)]
struct Open {
    /// Whether each end of an edge has a layer of its own.
    is_multilayer: bool,
    actor_attributes: Vec<String>,
    edge_attributes: Vec<String>,
    /// By layer, the attributes that only its edges have.
    own_attributes: foldhash::HashMap<String, Vec<String>>,
    actors: Numbering<'static>,
    /// Per actor, the values of its attributes.
    values: Vec<Vec<String>>,
    layer_names: Numbering<'static>,
    layers: Vec<OpenLayer>,
    between_layers: usize,
}

pub fn decode(file: &File) -> Result<Shape<'static>> {
    let mut open = Open::default();
    let mut section = "EDGES".to_owned();
    let mut cells = Vec::new();
    for (line, row) in lines(file.text()?, "--") {
        file.origin.progress.check()?;
        if let Some(heading) = row.strip_prefix('#') {
            section = heading.trim().to_uppercase();
            open.is_multilayer |= section.starts_with("TYPE") && section.ends_with("MULTILAYER");
            continue;
        }
        let split =
            Lines::new(row, 0..row.len(), Separator::Byte(b',').into()).next_into(&mut cells, true);
        let cells: Vec<&str> = cells.iter().map(|cell| &**cell).collect();
        if !matches!(split, Ok(Some(_))) || open.add(&section, &cells, line).is_none() {
            return Err(misplaced(file, line, row, &section));
        }
    }
    if open.between_layers > 0 {
        let edges = counted(open.between_layers, "edge");
        file.origin
            .note(format!("skipped {edges} between layers, since those belong to no one graph"));
    }
    if open.layers.is_empty() {
        return Err(
            file.error("it has no layer", "List the edges under #EDGES, as actor,actor,layer.")
        );
    }
    Ok(Shape::Networks(vec![open.finish()]))
}

fn misplaced(file: &File, line: usize, row: &str, section: &str) -> Error {
    file.error_on(
        line,
        format!("{} doesn't fit under #{section}", quoted(row)),
        "An edge is actor,actor,layer, and the sections are those that multinet's write_ml writes.",
    )
}

impl Open {
    fn layer(&mut self, name: &str) -> &mut OpenLayer {
        let at = self.layer_names.number_copy(name) as usize;
        if at == self.layers.len() {
            self.layers.push(OpenLayer { is_directed: false, edges: EdgeTable::new("line") });
        }
        &mut self.layers[at]
    }

    fn declare(&mut self, layer: &str, attribute: &str) {
        self.own_attributes.entry(layer.into()).or_default().push(attribute.into());
    }

    fn actor(&mut self, name: &str) -> &mut Vec<String> {
        let at = self.actors.number_copy(name) as usize;
        self.values.resize(self.actors.names.len(), Vec::new());
        &mut self.values[at]
    }

    /// `None` if the row doesn't fit the section.
    fn add(&mut self, section: &str, cells: &[&str], line: usize) -> Option<()> {
        let is_direction = |word: &str| matches!(&*word.to_uppercase(), "DIRECTED" | "UNDIRECTED");
        match (section, cells) {
            ("TYPE", [kind]) => self.is_multilayer = kind.eq_ignore_ascii_case("multilayer"),
            ("VERSION" | "NODE ATTRIBUTES" | "VERTEX ATTRIBUTES", _) => {}
            ("ACTOR ATTRIBUTES", [name, _]) => self.actor_attributes.push((*name).into()),
            ("EDGE ATTRIBUTES", [name, _]) => self.edge_attributes.push((*name).into()),
            ("EDGE ATTRIBUTES", [layer, name, _]) => self.declare(layer, name),
            ("EDGE ATTRIBUTES", [layer, other, name, _]) if layer == other => {
                self.declare(layer, name)
            }
            ("LAYERS", [layer, direction, ..]) if is_direction(direction) => {
                self.layer(layer).is_directed = direction.eq_ignore_ascii_case("directed");
            }
            ("LAYERS", [layer, other, direction, ..]) if layer == other => {
                self.layer(layer).is_directed = direction.eq_ignore_ascii_case("directed");
            }
            ("LAYERS", [_, _, _, ..]) | ("EDGE ATTRIBUTES", [_, _, _, _]) => {}
            ("LAYERS", [layer]) => _ = self.layer(layer),
            ("ACTORS", [actor, values @ ..]) => {
                *self.actor(actor) = values.iter().map(|&value| value.into()).collect()
            }
            ("VERTICES" | "NODES", [actor, layer, ..]) => {
                self.actor(actor);
                self.layer(layer);
            }
            ("EDGES", [source, layer, target, other, values @ ..]) if self.is_multilayer => {
                if layer == other {
                    self.add_edge([source, target], layer, values, line);
                } else {
                    self.between_layers += 1;
                }
            }
            ("EDGES", [source, target, layer, values @ ..]) if !self.is_multilayer => {
                self.add_edge([source, target], layer, values, line);
            }
            _ => return None,
        }
        Some(())
    }

    fn add_edge(&mut self, ends: [&str; 2], layer: &str, values: &[&str], line: usize) {
        for end in ends {
            self.actor(end);
        }
        let names =
            self.own_attributes.get(layer).into_iter().flatten().chain(&self.edge_attributes);
        let attributes: Vec<_> = names.cloned().zip(values).collect();
        self.layer(layer).edges.push(line, ends, None, &attributes);
    }

    fn finish(self) -> Network {
        let mut vertices = Records::of_vertices("actor");
        for (number, (actor, values)) in (1..).zip(self.actors.names.iter().zip(&self.values)) {
            let attributes: Vec<_> =
                self.actor_attributes.iter().zip(values).filter(|pair| pair.1 != "NA").collect();
            vertices.push(number, &[actor], &attributes);
        }
        let layer = |(name, layer): (String, OpenLayer)| Layer {
            name: Some(name),
            directed: Some(layer.is_directed),
            links: Links::Edges(layer.edges),
        };
        let layers =
            self.layer_names.into_names().into_iter().zip(self.layers).map(layer).collect();
        Network {
            format: "multinet",
            vertices,
            label_keys: &["label", "name"],
            layers,
            ..Network::default()
        }
    }
}

//! Numeric arrays as NumPy and MATLAB store them, and the graphs in them.

use rayon::prelude::*;

use super::file::File;
use super::options::GraphAxis;
use super::options::Particular;
use super::part::push_row;
use crate::collection::{Graph, MAX_GRAPHS, RowBuilder};
use crate::error::Result;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Signed,
    Unsigned,
    Float,
}

/// A run of numbers of one type.
#[derive(Clone, Copy)]
pub(super) struct Numbers<'a> {
    kind: Kind,
    width: usize,
    big_endian: bool,
    bytes: &'a [u8],
}

impl<'a> Numbers<'a> {
    /// `None` if there is no such type.
    pub(super) fn new(kind: Kind, width: usize, big_endian: bool, bytes: &'a [u8]) -> Option<Self> {
        let exists = matches!(width, 2 | 4 | 8) || (width == 1 && kind != Kind::Float);
        exists.then_some(Self { kind, width, big_endian, bytes })
    }

    pub(super) fn len(self) -> usize {
        self.bytes.len() / self.width
    }

    pub(super) fn to_vec(self) -> Vec<f64> {
        let mut values = vec![0.0; self.len()];
        self.gather(0, 1, &mut values);
        values
    }

    /// Fills `out` with every `stride`th number from `start` on.
    fn gather(self, start: usize, stride: usize, out: &mut [f64]) {
        let at = (start, stride);
        match (self.kind, self.width) {
            (Kind::Float, 2) => self.convert(at, out, |bytes| half(u16::from_le_bytes(bytes))),
            (Kind::Float, 4) => self.convert(at, out, |bytes| f32::from_le_bytes(bytes).into()),
            (Kind::Float, _) => self.convert(at, out, f64::from_le_bytes),
            (Kind::Signed, 1) => self.convert(at, out, |bytes| i8::from_le_bytes(bytes).into()),
            (Kind::Signed, 2) => self.convert(at, out, |bytes| i16::from_le_bytes(bytes).into()),
            (Kind::Signed, 4) => self.convert(at, out, |bytes| i32::from_le_bytes(bytes).into()),
            (Kind::Signed, _) => self.convert(at, out, |bytes| i64::from_le_bytes(bytes) as f64),
            (Kind::Unsigned, 1) => self.convert(at, out, |bytes| u8::from_le_bytes(bytes).into()),
            (Kind::Unsigned, 2) => self.convert(at, out, |bytes| u16::from_le_bytes(bytes).into()),
            (Kind::Unsigned, 4) => self.convert(at, out, |bytes| u32::from_le_bytes(bytes).into()),
            (Kind::Unsigned, _) => self.convert(at, out, |bytes| u64::from_le_bytes(bytes) as f64),
        }
    }

    fn convert<const N: usize>(
        self,
        (start, stride): (usize, usize),
        out: &mut [f64],
        value: impl Fn([u8; N]) -> f64,
    ) {
        let items = &self.bytes.as_chunks::<N>().0[start..];
        if stride == 1 && !self.big_endian {
            return out.iter_mut().zip(items).for_each(|(out, &item)| *out = value(item));
        }
        for (out, mut item) in out.iter_mut().zip(items.iter().step_by(stride).copied()) {
            if self.big_endian {
                item.reverse();
            }
            *out = value(item);
        }
    }
}

fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
    let magnitude = match exponent {
        0 => fraction * 2f64.powi(-24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1024.0 + fraction) * 2f64.powi(exponent - 25),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}

/// The number of cells in an array of this shape; `None` if it overflows.
pub(super) fn cell_count(shape: &[usize]) -> Option<usize> {
    shape.iter().try_fold(1usize, |count, &length| count.checked_mul(length))
}

/// `68×68×212`.
pub(super) fn shape_in_words(shape: &[usize]) -> String {
    let lengths: Vec<_> = shape.iter().map(usize::to_string).collect();
    if shape.is_empty() { "one value".into() } else { lengths.join("×") }
}

/// An array with exactly as many numbers as its shape has cells.
pub(super) struct Array<'a> {
    pub(super) shape: Vec<usize>,
    /// Whether the first axis is the one that varies fastest.
    pub(super) fortran_order: bool,
    pub(super) numbers: Numbers<'a>,
}

/// An axis: its length, and the distance between its steps.
type Axis = (usize, usize);

impl Array<'_> {
    /// Axes of length 1 are dropped while there are more than three.
    fn axes(&self) -> Vec<Axis> {
        let stride = |at: usize| match self.fortran_order {
            true => cell_count(&self.shape[..at]),
            false => cell_count(&self.shape[at + 1..]),
        };
        let axis = |(at, &length)| (length, stride(at).unwrap_or(0));
        let mut axes: Vec<Axis> = self.shape.iter().enumerate().map(axis).collect();
        while axes.len() > 3
            && let Some(at) = axes.iter().position(|axis| axis.0 == 1)
        {
            axes.remove(at);
        }
        axes
    }

    /// The side of the square matrices in it, if there are any.
    pub(super) fn vertex_count(&self) -> Option<usize> {
        match self.axes()[..] {
            _ if self.numbers.len() == 0 => None,
            [rows, columns] if rows.0 == columns.0 => Some(rows.0),
            [first, middle, last] if middle.0 == first.0 || middle.0 == last.0 => Some(middle.0),
            _ => None,
        }
    }

    /// The axes of graphs, rows and columns.
    fn layout(&self, graph_axis: GraphAxis, file: &File) -> Result<[Axis; 3]> {
        let shape = shape_in_words(&self.shape);
        match (&self.axes()[..], graph_axis) {
            (&[rows, columns], _) if rows.0 == columns.0 => Ok([(1, 0), rows, columns]),
            (&[a, b, c], GraphAxis::Auto) if a.0 == b.0 && b.0 == c.0 && a.0 > 1 => Err(file
                .error(
                    format!(
                        "the array is {shape}, so the first or the last axis could count the graphs"
                    ),
                    "Pass --graph-axis first or --graph-axis last.",
                )),
            (&[_, _] | &[_] | &[], _) => Err(file.error(
                format!("the array is {shape}, which is no square matrix"),
                "Give n×n, graphs×n×n or n×n×graphs. Write a list of edges as text, with numpy.savetxt.",
            )),
            (&[a, b, c], GraphAxis::Auto | GraphAxis::First) if b.0 == c.0 => Ok([a, b, c]),
            (&[a, b, c], GraphAxis::Auto | GraphAxis::Last) if a.0 == b.0 => Ok([c, a, b]),
            _ => Err(file.error(
                format!("the array is {shape}, which holds no square matrices along that axis"),
                "Give n×n, graphs×n×n or n×n×graphs; --graph-axis chooses between the last two.",
            )),
        }
    }

    pub(super) fn graphs(&self, file: &File) -> Result<Vec<Graph>> {
        if self.axes().len() > 2 {
            file.uses(Particular::GraphAxis);
        }
        self.graphs_along(file.options.graph_axis, file)
    }

    /// Messages count graphs, rows and columns from 1.
    pub(super) fn graphs_along(&self, graph_axis: GraphAxis, file: &File) -> Result<Vec<Graph>> {
        let [(count, graph_stride), (size, row_stride), (_, column_stride)] =
            self.layout(graph_axis, file)?;
        file.check_vertex_count(size)?;
        if !(1..=MAX_GRAPHS).contains(&count) {
            let remedy = format!("Give 1 to {MAX_GRAPHS} graphs.");
            return Err(file.error(format!("it has {count} graphs"), remedy));
        }
        // Read along whichever axis lies closer together, and in one go all graphs in a cache line.
        let flipped = row_stride < column_stride;
        let (outer, inner) = (row_stride.max(column_stride), row_stride.min(column_stride));
        let together = if graph_stride == 1 { 8 } else { 1 };
        let stage = file.progress.stage("parsing", count * size);
        let read_group = |group: &[usize]| {
            let mut values = vec![0.0; size];
            // A dense first row foretells a dense matrix, which growing would copy again and again.
            let builder = |&graph: &usize| {
                self.numbers.gather(graph * graph_stride, inner, &mut values);
                let is_dense = 2 * values.iter().filter(|value| value.abs() > 0.0).count() > size;
                RowBuilder::with_capacity(if is_dense { size * size } else { 0 })
            };
            let mut builders: Vec<_> = group.iter().map(builder).collect();
            for u in 0..size {
                for (&graph, builder) in group.iter().zip(&mut builders) {
                    self.numbers.gather(graph * graph_stride + u * outer, inner, &mut values);
                    let place = |v: usize| {
                        let (row, column) = if flipped { (v, u) } else { (u, v) };
                        format!("graph {}, row {}, column {}", graph + 1, row + 1, column + 1)
                    };
                    push_row(builder, u, &mut values, file, place)?;
                }
                stage.advance(group.len())?;
            }
            let upright = |graph: Graph| {
                if flipped && !graph.is_symmetric() { graph.transposed() } else { graph }
            };
            Ok(builders.into_iter().map(|builder| upright(builder.finish(size))).collect())
        };
        let numbers: Vec<usize> = (0..count).collect();
        let groups: Vec<Result<Vec<Graph>>> =
            numbers.par_chunks(together).map(read_group).collect();
        Ok(groups.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

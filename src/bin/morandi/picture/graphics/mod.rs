//! Pixels as images in the terminal.

mod image;
pub mod kitty;
pub mod placeholders;
mod sixel;

pub use image::Image;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Protocol {
    Kitty,
    Sixel,
}

/// What a terminal can show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Graphics {
    pub protocol: Protocol,
    /// The pixels in one character: high, and wide.
    pub cell: [usize; 2],
    /// The height and the width of the largest image.
    pub largest: [usize; 2],
    /// The most colours in one image.
    pub colours: usize,
    /// Whether kitty's images go past tmux, and [`placeholders`] show them.
    pub has_placeholders: bool,
}

impl Graphics {
    /// With the limits that any terminal of this kind meets, and the VT340's characters.
    pub fn assumed(protocol: Protocol, cell: Option<[usize; 2]>) -> Self {
        let (side, colours) = match protocol {
            Protocol::Kitty => (4096, 255),
            Protocol::Sixel => (1000, 16),
        };
        Self {
            protocol,
            cell: cell.unwrap_or([20, 10]),
            largest: [side; 2],
            colours,
            has_placeholders: false,
        }
    }

    /// kitty's, under tmux.
    pub fn with_placeholders(self) -> Self {
        let largest =
            [0, 1].map(|axis| self.largest[axis].min(placeholders::count() * self.cell[axis]));
        Self { largest, has_placeholders: true, ..self }
    }

    /// How much of `room` an image may take.
    pub fn usable(self, room: [usize; 2]) -> [usize; 2] {
        let [height, width] = [0, 1].map(|axis| room[axis].min(self.largest[axis]));
        match self.protocol {
            Protocol::Kitty => [height, width],
            // A sixel is six pixels high, and the last mustn't reach into the line below.
            Protocol::Sixel => [height / 6 * 6, width],
        }
    }

    /// The bytes that show `image` at the cursor. Under kitty, one with a `slot` replaces the last
    /// in that slot and leaves the cursor where it is.
    pub fn encode(self, image: &Image, slot: Option<usize>) -> String {
        let indexed = image.indexed(self.colours);
        match self.protocol {
            Protocol::Kitty if self.has_placeholders => {
                placeholders::encode(&indexed, self.cell, slot.unwrap_or(0))
            }
            Protocol::Kitty => kitty::encode(&indexed, self.cell, slot),
            Protocol::Sixel => sixel::encode(&indexed),
        }
    }
}

#[cfg(test)]
mod tests;

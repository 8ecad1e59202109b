//! The names of the formats.

use crate::named::named;

named! {
    /// The format of an input file.
    pub enum InputFormat {
        /// Told from each file's content.
        #[default]
        Auto = "auto",
        /// NumPy's `.npy`.
        Npy = "npy",
        /// NumPy's `.npz`, and SciPy's for a sparse matrix.
        Npz = "npz",
        /// MATLAB's `.mat`, versions 5 to 7.
        Mat = "mat",
        /// Matrix Market.
        MatrixMarket = "mtx",
        /// GraphML.
        GraphMl = "graphml",
        /// Static GEXF.
        Gexf = "gexf",
        /// JSON: morandi's own, MultiPiles' `.dyjson`, or node-link.
        Json = "json",
        /// A matrix as text.
        Matrix = "matrix",
        /// One edge per line.
        EdgeList = "edge-list",
        /// One vertex per line, followed by its neighbours.
        AdjacencyList = "adjacency-list",
    }
}

//! Draws a contrast of the synthetic scans with the library alone:
//!
//! ```sh
//! cargo run --no-default-features --features figure --example figure -- contrast.svg
//! ```

use morandi::{Content, Engine, Figure, Method, Progress, ReadOptions, Scene};

fn main() -> morandi::Result<()> {
    let output = std::env::args().nth(1).unwrap_or_else(|| "contrast.svg".into());
    let scans = concat!(env!("CARGO_MANIFEST_DIR"), "/sample-data/scans");

    let progress = Progress::new();
    let collection = morandi::read(&[scans], &ReadOptions::default(), &progress)?;
    let ordering = Engine::new(&collection).order(&Method::default(), &progress)?;
    let quality = ordering.score(&collection, &progress)?;

    let mut scene = Scene::default();
    scene.content = Content::Contrast("scan<=3".parse()?, "scan>3".parse()?);
    Figure::new(&scene, &collection, &ordering, &quality, &progress)?.save(&output)?;
    println!("wrote {output}");
    Ok(())
}

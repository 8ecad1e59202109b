//! `morandi compare`.

mod preview;
mod report;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use color_eyre::Result;
use morandi::{Algorithm, Approach, Collection, Distance, Engine, Method, Ordering, Setting};

use super::flags::{
    InputFlags, MachineFlags, SettingFlags, StageFlags, gather_orderings, load_ordering, one_of,
};
use super::output;
use super::progress_bar::with_bar;
use crate::methods::pace;
use crate::methods::with_settings;
use crate::signals::Stop;
use preview::Preview;
use report::{Comparison, Entry, Format};

const EXAMPLES: &str = "\
Examples:
  morandi compare scans/
  morandi compare scans/ --paper --format csv
  morandi compare scans/ --algorithm leaf-order,tsp --approach collection
  morandi compare scans/ --ordering results/*.json      saved orders only";

/// Run several methods, and print how good each is
///
/// By default: the paper's ten methods, and every other algorithm with its default settings.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Compare {
    /// Files, folders, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Exactly the paper's ten methods
    #[arg(long, help_heading = "Choosing the order", conflicts_with_all = ["algorithm", "approach", "distance"])]
    paper: bool,
    /// Only these algorithms
    #[arg(long, help_heading = "Choosing the order", value_name = "NAMES", value_delimiter = ',')]
    #[arg(value_parser = one_of(Algorithm::all(), Algorithm::name))]
    algorithm: Vec<Algorithm>,
    /// Only these approaches
    #[arg(long, help_heading = "Choosing the order", value_name = "NAMES", value_delimiter = ',')]
    #[arg(value_parser = one_of(Approach::all(), Approach::name))]
    approach: Vec<Approach>,
    /// Only these distances
    #[arg(long, help_heading = "Choosing the order", value_name = "NAMES", value_delimiter = ',')]
    #[arg(value_parser = one_of(Distance::all(), Distance::name))]
    distance: Vec<Distance>,
    /// A saved order to compare, repeatable: alone, or beside the methods that the flags above name
    #[arg(long, help_heading = "Choosing the order", value_name = "FILE")]
    ordering: Vec<PathBuf>,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    stages: StageFlags,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Compare {
    pub fn run(mut self) -> Result<()> {
        gather_orderings(&mut self.inputs, &mut self.ordering);
        let _threads = self.machine.start_threads()?;
        let collection = self.input.read(
            &self.inputs,
            self.ordering.first().map(PathBuf::as_path),
            &self.machine,
        )?;
        let (settings, notes) = self.settings.method(&collection)?;
        notes.iter().for_each(|note| output::note(note));
        self.stages.asked().check(&collection)?;
        report::print(&self.compare(&collection, &settings)?, self.format)
    }

    fn methods(&self) -> Vec<Method> {
        let names_none =
            self.algorithm.is_empty() && self.approach.is_empty() && self.distance.is_empty();
        if self.paper {
            return Method::paper();
        } else if names_none && !self.ordering.is_empty() {
            return Vec::new();
        }
        let mut methods = Vec::new();
        for usual in Method::compared()
            .iter()
            .filter(|usual| self.algorithm.is_empty() || self.algorithm.contains(&usual.algorithm))
        {
            let approaches =
                if self.approach.is_empty() { &[usual.approach] } else { &self.approach[..] };
            let distances =
                if self.distance.is_empty() { &[usual.distance] } else { &self.distance[..] };
            for (&approach, &distance) in approaches
                .iter()
                .flat_map(|approach| distances.iter().map(move |distance| (approach, distance)))
            {
                let mut method = usual.clone();
                (method.approach, method.distance) = (approach, distance);
                if !methods.contains(&method.canonical()) {
                    methods.push(method.canonical());
                }
            }
        }
        methods
    }

    /// A signal ends the comparison with what has finished.
    fn compare(&self, collection: &Collection, settings: &Method) -> Result<Comparison> {
        let scorer = Scorer {
            collection,
            engine: self.machine.engine(collection),
            stages: &self.stages,
            stop: Stop::on_signals()?,
        };
        let mut saved = Vec::new();
        for path in self.ordering.iter().take_while(|_| !scorer.stop.is_asked()) {
            saved.push(scorer.entry(
                path.display().to_string(),
                load_ordering(path, collection)?,
                0.0,
            )?);
        }
        let methods: Vec<_> =
            self.methods().iter().map(|named| with_settings(named, settings)).collect();
        let mut entries = scorer.run_all(&methods, !saved.is_empty())?;
        entries.extend(saved);
        let planned = methods.len() + self.ordering.len();
        Ok(Comparison { entries, stopped_short_of: scorer.stop.is_asked().then_some(planned) })
    }
}

struct Scorer<'a> {
    collection: &'a Collection,
    engine: Engine,
    stages: &'a StageFlags,
    stop: Stop,
}

impl Scorer<'_> {
    /// The quick methods run first, but the entries are in the order of `methods`. Those that don't
    /// fit in memory are left out with a note, unless that leaves nothing.
    fn run_all(&self, methods: &[Method], has_other_rows: bool) -> Result<Vec<Entry>> {
        let mut schedule: Vec<_> = methods.iter().enumerate().collect();
        schedule.sort_by_key(|(_, method)| pace(method.algorithm));
        let preview = Preview::start(self.collection, methods);
        let count = methods.len();
        let mut entries = BTreeMap::new();
        for (number, (place, method)) in (1..).zip(schedule).take_while(|_| !self.stop.is_asked()) {
            let failure = match self.run(method, &format!("{number}/{count} {method}")) {
                Ok(entry) => {
                    if let Some(preview) = &preview {
                        preview.show(&entry);
                    }
                    entries.insert(place, entry);
                    continue;
                }
                Err(failure) => failure,
            };
            let leaves_nothing = number == count && entries.is_empty() && !has_other_rows;
            match failure.downcast_ref() {
                Some(morandi::Error::Cancelled) => {}
                Some(error @ morandi::Error::Memory { .. }) if !leaves_nothing => {
                    output::note(&format!("left out {method}: {}", error.problem()));
                }
                _ => return Err(failure),
            }
        }
        if let Some(preview) = preview {
            preview.end();
        }
        Ok(entries.into_values().collect())
    }

    fn run(&self, method: &Method, title: &str) -> Result<Entry> {
        let started = Instant::now();
        let ordering = with_bar(title, |progress| -> Result<Ordering> {
            if method.algorithm.uses(Setting::Search) {
                self.stop.finishes(progress)?;
            } else {
                self.stop.cancels(progress)?;
            }
            Ok(self.engine.order(method, progress)?)
        })?;
        if method.split_axes && !method.algorithm.uses(Setting::SplitAxes) {
            output::note(&format!("{method} ignores --split-axes"));
        }
        self.entry(method.to_string(), ordering, started.elapsed().as_secs_f64())
    }

    fn entry(&self, name: String, ordering: Ordering, seconds: f64) -> Result<Entry> {
        let stages = self.stages.over(ordering.stages());
        let (ordering, quality) = with_bar(&name, |progress| -> Result<_> {
            self.stop.finishes(progress)?;
            let ordering = self.engine.with_stages(&ordering, &stages, progress)?;
            let quality = ordering.score(self.collection, progress)?;
            Ok((ordering, quality))
        })?;
        Ok(Entry { name, ordering, quality, seconds })
    }
}

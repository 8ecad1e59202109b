//! `morandi` without a subcommand: the viewer.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::{ArgMatches, Args};
use color_eyre::Result;
use color_eyre::eyre::bail;
use morandi::internal::read_bytes_unselected;
use morandi::{Algorithm, Ordering, Progress, Scene};

use super::flags::{
    InputFlags, LookFlags, MachineFlags, MethodFlags, SceneFlags, StageFlags, gather_orderings,
};
use super::progress_bar::with_bar;
use super::reopening::{input_for_render, report_figures, report_kept_work};
use crate::failure::Failure;
use crate::tui::{self, CutCollection, Saved, Start};

const SAMPLE: &[u8] = include_bytes!("../../../../sample-data/institute.json");

#[derive(Args)]
pub struct View {
    /// Files, folders, or - for standard input [default: a synthetic sample]
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Use the mouse to point and zoom, instead of to select text
    #[arg(long)]
    mouse: bool,
    /// A saved order to show; if repeated, all are compared
    #[arg(long, value_name = "FILE", help_heading = "Choosing the order")]
    ordering: Vec<PathBuf>,
    #[command(flatten)]
    method: MethodFlags,
    #[command(flatten)]
    stages: StageFlags,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    scene: SceneFlags,
    #[command(flatten)]
    look: LookFlags,
    #[command(flatten)]
    machine: MachineFlags,
}

impl View {
    pub fn run(mut self, given: &ArgMatches) -> Result<()> {
        if !tui::has_terminal() {
            bail!(Failure::usage("the viewer needs a terminal").with_remedy(
                "Use `morandi order` to save an order and `morandi render` to draw it, or connect with ssh -t."
            ));
        }
        gather_orderings(&mut self.inputs, &mut self.ordering);
        tui::end_on_hangup()?;
        let threads = self.machine.start_threads()?;
        let input = if self.inputs.is_empty() {
            let options = self.input.options(&self.machine);
            read_bytes_unselected(
                "synthetic-institute",
                SAMPLE.to_vec(),
                &options,
                &Progress::new(),
            )?
        } else {
            self.input.read_unselected(&self.inputs, &self.machine)?
        };
        let first_ordering = self.ordering.first().map(PathBuf::as_path);
        let (uncut, selection_note) = self.input.select(input.clone(), first_ordering)?;
        let data = CutCollection::new(&uncut, self.input.cut(), self.machine.max_memory)?;
        let case = self.method.case_for_balanced(&data.engine).filter(|_| self.ordering.is_empty());
        let usual = if case.is_some() { Algorithm::Balanced } else { Algorithm::default() };
        let (method, method_notes) = self.method.method_or(usual, &uncut)?;
        let mut notes = Vec::from_iter(selection_note);
        notes.extend(case.map(|case| format!("using balanced, coarse at first: {case}")));
        notes.extend_from_slice(data.collection.source().notes());
        notes.extend(method_notes);
        if self.inputs.is_empty() && !io::stdin().is_terminal() {
            notes.push("this is the built-in sample; `morandi -` reads standard input".into());
        }
        let mut saved = Vec::new();
        for path in &self.ordering {
            let ordering = Ordering::load(path, &data.collection)?;
            notes.splice(..0, ordering.note().map(str::to_owned));
            let file = Saved::new(path.display().to_string(), ordering, data.cut);
            saved.push(Saved { path: Some(path.clone()), ..file });
        }
        let (setup, locale_note) = self.look.setup();
        notes.splice(..0, locale_note);
        let stages = self
            .stages
            .over(saved.first().map(|saved| saved.ordering.stages()).unwrap_or_default());
        stages.check(&uncut)?;
        saved.extend(Saved::kept_for(&data, &self.ordering));
        let mut scene = Scene::default();
        scene.content = self.scene.content().resolved(&uncut);
        notes.extend(self.look.apply(&mut scene, &uncut)?);
        notes.extend(with_bar("filter", |progress| {
            scene.content.check(&data.collection, stages.piles.is_some(), progress)
        })?);
        let start = Start {
            method,
            stages,
            data,
            saved,
            notes,
            setup,
            scene,
            input,
            input_for_render: input_for_render(&self.inputs, given),
            threads: self.machine.threads(),
        };
        let mut app = tui::App::new(start)?;
        drop(threads);
        let ending = tui::run(&mut app, self.machine.threads(), self.mouse);
        report_figures(app.figures());
        report_kept_work(&self.inputs, given);
        if let Some(signal) = ending? {
            signal_hook::low_level::emulate_default_handler(signal)?;
        }
        Ok(())
    }
}

//! A scene and its order as the flags that would make them again. What is at its default is left out.

use std::fmt::Display;

use super::piles::PILE;
use super::{Content, Scene};
use crate::message::{Message, Piece, Spelling, message};
use crate::order::{Method, Stages};
use crate::settings::Parameter;
use crate::wording::graph_numbers;

/// Settings, in the order in which they are added.
#[derive(Default)]
struct Stated(Vec<Message>);

impl Stated {
    fn switch(&mut self, setting: Parameter, is_on: bool) {
        self.0.extend(is_on.then(|| setting.into()));
    }

    fn value(&mut self, setting: Parameter, value: Option<impl Display>) {
        self.0.extend(value.map(|value| setting.with(value.to_string()).into()));
    }

    fn changed<T: Display + PartialEq>(&mut self, setting: Parameter, value: T, usual: T) {
        self.value(setting, (value != usual).then_some(value));
    }

    fn list(&mut self, setting: Parameter, items: &[impl Display]) {
        let items: Vec<String> = items.iter().map(ToString::to_string).collect();
        self.0.extend((!items.is_empty()).then(|| setting.with(items).into()));
    }

    fn graphs(&mut self, setting: Parameter, graphs: &[usize]) {
        self.value(setting, (!graphs.is_empty()).then(|| graph_numbers(graphs)));
    }

    fn as_flags(&self) -> Vec<String> {
        self.0.iter().map(|setting| setting.worded(Spelling::Flags)).collect()
    }
}

#[doc(hidden)]
impl Scene {
    /// Each with its value, as a shell takes it.
    pub fn as_flags(&self) -> Vec<String> {
        let Self { content, graphs, shared_order, range, palette, scale, bands, group_colors } =
            self;
        let mut stated = Stated::default();
        match content {
            Content::Graphs => {}
            Content::Changes => stated.switch(Parameter::Changes, true),
            Content::Union => stated.switch(Parameter::Union, true),
            Content::Mean => stated.switch(Parameter::Mean, true),
            Content::MeanBy(name) => stated.value(Parameter::MeanBy, Some(name)),
            Content::PileMeans => stated.value(Parameter::MeanBy, Some(PILE)),
            Content::Contrast(first, second) => {
                let second = Piece::Value(second.to_string().into());
                stated.0.push(message!(
                    "{} {}",
                    Parameter::Contrast.with(first.to_string()),
                    second
                ));
            }
        }
        stated.graphs(Parameter::Show, graphs);
        stated.switch(Parameter::Shared, *shared_order);
        stated.value(Parameter::Range, *range);
        stated.value(Parameter::Palette, *palette);
        stated.value(Parameter::Scale, *scale);
        stated.list(Parameter::Bands, bands);
        stated.list(Parameter::GroupColors, group_colors);
        stated.as_flags()
    }
}

#[doc(hidden)]
impl Method {
    /// With those of `stages`. A search that has finished needs no time limit to finish again.
    pub fn as_flags(&self, stages: Stages) -> Vec<String> {
        let Self {
            algorithm,
            approach,
            distance,
            graphs,
            split_axes,
            seed,
            effort,
            time_limit: _,
            slack,
            reach,
            keep_groups,
            group_order,
        } = self.canonical();
        let usual = Self::default();
        let mut stated = Stated::default();
        stated.changed(Parameter::Algorithm, algorithm, usual.algorithm);
        stated.changed(Parameter::Approach, approach, usual.approach);
        stated.changed(Parameter::Distance, distance, usual.distance);
        stated.graphs(Parameter::Graphs, &graphs);
        stated.switch(Parameter::SplitAxes, split_axes);
        stated.changed(Parameter::Seed, seed, usual.seed);
        stated.changed(Parameter::Effort, effort, usual.effort);
        stated.changed(Parameter::Slack, slack, usual.slack);
        stated.changed(Parameter::Reach, reach, usual.reach);
        stated.switch(Parameter::KeepGroups, keep_groups && group_order.is_empty());
        stated.list(Parameter::GroupOrder, &group_order);

        let Stages { blocks, piles, pile_by, moves } = stages;
        stated.value(Parameter::Blocks, blocks);
        stated.value(Parameter::Piles, piles);
        if piles.is_some() {
            stated.changed(Parameter::PileBy, pile_by, Default::default());
        }
        stated.value(Parameter::Moves, moves);
        stated.as_flags()
    }
}

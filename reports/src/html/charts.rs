//! The geometry of charts, in percentages of their width and height, so that they fit any screen.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::GroupScore;
use crate::statistics::{commonest_first, share, total};
use crate::text::{grouped, one_line, points};

const MOST_BARS: usize = 16;
const MOST_AXIS_LABELS: usize = 7;

/// A row of a bar chart.
#[derive(Serialize)]
pub(super) struct Bar {
    name: String,
    count: u64,
    share: f64,
    length: f64,
}

/// The greatest counts, and one bar for the rest. Shares are of `whole`.
pub(super) fn bars(counts: &BTreeMap<String, u64>, whole: u64) -> Vec<Bar> {
    let mut rows = commonest_first(counts.clone());
    if rows.len() > MOST_BARS {
        let rest = rows.split_off(MOST_BARS - 1);
        rows.push((format!("{} others", rest.len()), total(rest.iter().map(|&(_, count)| count))));
    }
    let bar = |(name, count): (String, u64)| Bar {
        name: one_line(&name, 80),
        count,
        share: share(count, whole),
        length: length(share(count, whole)),
    };
    rows.into_iter().map(bar).collect()
}

/// A share as a length. However little there is, it shows.
pub(super) fn length(share: f64) -> f64 {
    if share > 0.0 { rounded((100.0 * share).clamp(0.8, 100.0)) } else { 0.0 }
}

/// Counts in bins of equal width, from zero.
#[derive(Serialize)]
pub(super) struct Histogram {
    columns: Vec<Column>,
    x_axis: Vec<Mark>,
    y_axis: Vec<Mark>,
    median: Mark,
}

#[derive(Serialize)]
struct Column {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    range: String,
    count: u64,
}

#[derive(Serialize)]
struct Mark {
    at: f64,
    label: String,
}

impl Histogram {
    /// Bins of `width` that reach `end`. The last takes all that lie beyond it too.
    pub(super) fn new(values: &[(f64, u64)], width: f64, end: f64, median: f64) -> Histogram {
        // The allowance keeps a score on the edge of a bin from falling short by a rounding error.
        let bins = ((end / width - 1e-9).ceil() as usize).clamp(1, 100);
        let mut counts = vec![0u64; bins];
        for &(value, count) in values {
            let bin = &mut counts[((value / width + 1e-9) as usize).min(bins - 1)];
            *bin = bin.saturating_add(count);
        }
        let tallest = counts.iter().copied().max().unwrap_or(0).max(1) as f64;
        let step = round_step(tallest / 4.0);
        let lines = (tallest / step).ceil() as usize;
        let across = |bins_before: f64| rounded(100.0 * (bins_before / bins as f64).min(1.0));
        let edge = |bin: usize| points(bin as f64 * width);
        let column = |(bin, &count): (usize, &u64)| {
            let height = length(count as f64 / (step * lines as f64));
            let range = match bin + 1 {
                next if next < bins => format!("{} to under {}", edge(bin), edge(next)),
                _ => format!("{} or more", edge(bin)),
            };
            let (x, y) = (across(bin as f64 + 0.07), rounded(100.0 - height));
            Column { x, y, width: across(0.86), height, range, count }
        };
        let stride = round_step(bins as f64 / (MOST_AXIS_LABELS - 1) as f64) as usize;
        let line = |line: usize| Mark {
            at: rounded(100.0 - 100.0 * share(line as u64, lines as u64)),
            label: abridged((step * line as f64) as u64),
        };
        Histogram {
            columns: counts.iter().enumerate().map(column).collect(),
            x_axis: ((0..=bins).step_by(stride))
                .map(|bin| Mark { at: across(bin as f64), label: edge(bin) })
                .collect(),
            y_axis: (0..=lines).map(line).collect(),
            median: Mark { at: across(median / width), label: points(median) },
        }
    }
}

/// The least of 1, 2, 5, 10, 20, … that is `least` or more.
pub(super) fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.max(1.0).log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power);
    steps.find(|&step| step >= least).unwrap_or(10.0 * power)
}

/// "1.5M", "20k".
fn abridged(count: u64) -> String {
    match count {
        1_000_000.. => format!("{}M", points(count as f64 / 1e6)),
        10_000.. => format!("{}k", points(count as f64 / 1e3)),
        _ => grouped(count),
    }
}

fn rounded(percentage: f64) -> f64 {
    (percentage * 100.0).round() / 100.0
}

/// How well something went, as a share and as one of a few colours.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Heat {
    pub(super) share: f64,
    length: f64,
    /// From 0, the worst, to 4, which is for no fault at all.
    level: u8,
}

impl Heat {
    pub(super) fn new(share: f64) -> Heat {
        let level = [0.5, 0.75, 0.9, 1.0].iter().filter(|&&least| share >= least).count() as u8;
        Heat { share, length: length(share), level }
    }

    /// By its points, or by its cases if it carries none.
    pub(super) fn of_group(group: &GroupScore) -> Heat {
        let by_cases = if group.total == 0 { 1.0 } else { share(group.passed, group.total) };
        Heat::new(if group.max_score > 0.0 { group.score / group.max_score } else { by_cases })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_on_an_edge_go_up_and_the_last_bin_takes_the_rest() {
        let values = [(0.0, 1), (0.3, 2), (0.99, 3), (1.0, 4), (7.0, 5)];
        let histogram = Histogram::new(&values, 0.1, 1.0, 0.5);
        let counts: Vec<u64> = histogram.columns.iter().map(|column| column.count).collect();
        assert_eq!(counts, [1, 0, 0, 2, 0, 0, 0, 0, 0, 12]);
        assert_eq!((histogram.columns[9].height, histogram.median.at), (80.0, 50.0));
    }
}

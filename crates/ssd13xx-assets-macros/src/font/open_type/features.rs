//! The two OpenType features that need no shaping at run time: tabular figures and kerning.

use std::collections::BTreeSet;

use skrifa::{
    FontRef, GlyphId, Tag,
    instance::{Location, Size},
    raw::{
        ReadError, TableProvider,
        tables::{
            gpos::{PairPos, PositionSubtables, ValueRecord},
            gsub::{SingleSubst, SubstitutionSubtables},
            kern::SubtableKind,
            layout::{DeviceOrVariationIndex, FeatureList},
        },
    },
};

use super::broken;
use crate::font::face::Pair;

const MAX_PAIRS: usize = 1 << 20;

/// The lookups that make up the feature `tag` in any script, in the order in which they apply.
fn lookups_of(features: &FeatureList<'_>, tag: &[u8; 4]) -> BTreeSet<usize> {
    let records = features.feature_records().iter();
    let records = records.filter(|record| record.feature_tag() == Tag::new(tag));
    let features = records.filter_map(|record| record.feature(features.offset_data()).ok());
    let indices = features.flat_map(|feature| feature.lookup_list_indices());
    indices.map(|index| index.get().into()).collect()
}

/// The font's `tnum` form of a digit, or the same glyph if it has none.
pub fn tabular_form(font: &FontRef<'_>, id: GlyphId) -> GlyphId {
    let tables = font
        .gsub()
        .and_then(|gsub| Ok((gsub.feature_list()?, gsub.lookup_list()?)));
    let Ok((features, lookups)) = tables else {
        return id;
    };
    lookups_of(&features, b"tnum")
        .into_iter()
        .fold(id, |id, index| {
            match lookups
                .lookups()
                .get(index)
                .and_then(|lookup| lookup.subtables())
            {
                Ok(SubstitutionSubtables::Single(tables)) => {
                    let mut forms = tables
                        .iter()
                        .filter_map(|table| substitute(&table.ok()?, id));
                    forms.next().unwrap_or(id)
                }
                _ => id,
            }
        })
}

fn substitute(table: &SingleSubst<'_>, id: GlyphId) -> Option<GlyphId> {
    match table {
        SingleSubst::Format1(table) => {
            table.coverage().ok()?.get(id)?;
            Some(
                (id.to_u32() as u16)
                    .wrapping_add_signed(table.delta_glyph_id())
                    .into(),
            )
        }
        SingleSubst::Format2(table) => {
            let index = table.coverage().ok()?.get(id)?;
            Some(
                table
                    .substitute_glyph_ids()
                    .get(index as usize)?
                    .get()
                    .into(),
            )
        }
        _ => None,
    }
}

/// The pairs among `glyphs` whose kerning comes to at least a pixel.
pub fn kerning(
    font: &FontRef<'_>,
    size: Size,
    location: &Location,
    glyphs: &[(char, GlyphId)],
) -> Result<Vec<Pair>, String> {
    let scale = size.linear_scale(font.head().map_or(0, |head| head.units_per_em()));
    let ids = Vec::from_iter(glyphs.iter().map(|glyph| glyph.1));
    let positioning = Positioning::new(font, location, &ids).map_err(broken)?;
    let mut pairs = Vec::new();
    for &(first, id) in glyphs {
        let row = match &positioning {
            Some(positioning) => positioning.row(id).map_err(broken)?,
            None => old_row(font, id, &ids),
        };
        let pixels = row.into_iter().map(|units| (units * scale).round() as i8);
        let row = glyphs
            .iter()
            .zip(pixels)
            .map(|(second, pixels)| (first, second.0, pixels));
        pairs.extend(row.filter(|pair| pair.2 != 0));
        if pairs.len() > MAX_PAIRS {
            return Err(format!(
                "too many pairs are kerned: the limit is {MAX_PAIRS}; ask for fewer `chars`"
            ));
        }
    }
    Ok(pairs)
}

/// What to add between one glyph and each of the others, in font units. Empty if it is nothing.
type Row = Vec<f32>;

/// The feature `kern` in the table `GPOS`.
struct Positioning<'a> {
    font: &'a FontRef<'a>,
    location: &'a Location,
    seconds: &'a [GlyphId],
    /// The subtables of each lookup. One that works by classes has the class of each of `seconds`.
    lookups: Vec<Vec<(PairPos<'a>, Vec<u16>)>>,
}

impl<'a> Positioning<'a> {
    fn new(
        font: &'a FontRef<'a>,
        location: &'a Location,
        seconds: &'a [GlyphId],
    ) -> Result<Option<Self>, ReadError> {
        let Ok((gpos, features)) = font
            .gpos()
            .and_then(|gpos| Ok((gpos.clone(), gpos.feature_list()?)))
        else {
            return Ok(None);
        };
        let with_classes = |table: Result<PairPos<'a>, ReadError>| match table? {
            PairPos::Format2(table) => {
                let classes = table.class_def2()?;
                let classes = seconds.iter().map(|&id| classes.get(id) as u16).collect();
                Ok((PairPos::Format2(table), classes))
            }
            table => Ok((table, Vec::new())),
        };
        let mut lookups = Vec::new();
        for index in lookups_of(&features, b"kern") {
            let lookup = gpos.lookup_list()?.lookups().get(index)?;
            if let PositionSubtables::Pair(tables) = lookup.subtables()? {
                lookups.push(
                    tables
                        .iter()
                        .map(with_classes)
                        .collect::<Result<_, ReadError>>()?,
                );
            }
        }
        Ok((!lookups.is_empty()).then_some(Self {
            font,
            location,
            seconds,
            lookups,
        }))
    }

    /// Lookups add up. Within one, the first subtable that has a pair decides.
    fn row(&self, first: GlyphId) -> Result<Row, ReadError> {
        let mut row = Row::new();
        for lookup in &self.lookups {
            let mut values = Vec::new();
            for (table, classes) in lookup {
                let later = self.values(table, classes, first)?;
                values.resize(values.len().max(later.len()), None);
                (values.iter_mut().zip(later)).for_each(|(value, later)| *value = value.or(later));
            }
            row.resize(row.len().max(values.len()), 0.0);
            (row.iter_mut().zip(values)).for_each(|(sum, value)| *sum += value.unwrap_or(0.0));
        }
        Ok(row)
    }

    /// What one subtable says about each pair that starts with `first`.
    fn values(
        &self,
        table: &PairPos<'_>,
        classes: &[u16],
        first: GlyphId,
    ) -> Result<Vec<Option<f32>>, ReadError> {
        match table {
            PairPos::Format1(table) => {
                let Some(index) = table.coverage()?.get(first) else {
                    return Ok(Vec::new());
                };
                let pairs = table.pair_sets().get(index as usize)?;
                let value = |&second: &GlyphId| {
                    let pair = pairs.find_pair_value_record(second.try_into().ok()?)?;
                    Some(self.advance(pair.value_record1()))
                };
                Ok(self.seconds.iter().map(value).collect())
            }
            PairPos::Format2(table) if table.coverage()?.get(first).is_some() => {
                let (class, records) =
                    (table.class_def1()?.get(first), table.class_value_records());
                let value = |second| Some(self.advance(&records.get(class as u16, second)?[0]));
                let values = Vec::from_iter((0..table.class2_count()).map(value));
                Ok(classes
                    .iter()
                    .map(|&class| *values.get(usize::from(class))?)
                    .collect())
            }
            _ => Ok(Vec::new()),
        }
    }

    /// The change to an advance, at the weight that was chosen.
    fn advance(&self, record: &ValueRecord<'_>) -> f32 {
        let variation = || {
            let DeviceOrVariationIndex::VariationIndex(index) = record.x_advance_device()?.ok()?
            else {
                return None;
            };
            let store = self.font.gdef().ok()?.item_var_store()?.ok()?;
            Some(
                store
                    .compute_delta(index.into(), self.location.coords())?
                    .to_f64() as f32,
            )
        };
        f32::from(record.x_advance().unwrap_or(0)) + variation().unwrap_or(0.0)
    }
}

/// The same from the table `kern`, which older fonts have.
fn old_row(font: &FontRef<'_>, first: GlyphId, seconds: &[GlyphId]) -> Row {
    let mut row = Row::new();
    let tables = font
        .kern()
        .into_iter()
        .flat_map(|kern| kern.subtables().flatten());
    for table in tables.filter(|table| table.is_horizontal() && !table.is_cross_stream()) {
        let value: Box<dyn Fn(GlyphId) -> Option<i32>> = match table.kind() {
            Ok(SubtableKind::Format0(table))
                if table
                    .pairs()
                    .binary_search_by_key(&first, |pair| pair.left().into())
                    .is_ok() =>
            {
                Box::new(move |second| table.kerning(first, second))
            }
            Ok(SubtableKind::Format2(table)) => {
                Box::new(move |second| table.kerning(first, second))
            }
            Ok(SubtableKind::Format3(table)) => {
                Box::new(move |second| table.kerning(first, second))
            }
            _ => continue,
        };
        row.resize(seconds.len(), 0.0);
        (row.iter_mut().zip(seconds)).for_each(|(sum, &id)| *sum += value(id).unwrap_or(0) as f32);
    }
    row
}

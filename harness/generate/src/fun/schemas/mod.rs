//! Forms written as FUN text with holes.
//!
//! Each line of a table is `WEIGHT TYPE : TEXT`. The text's names are replaced by the program's own,
//! and the constructors that `holes` lists are filled in. In the type, `'a` is that of the hole `This`,
//! `'b` that of `That`, `'c` that of `Goal`, and `any` is data of any kind. A hole before a `(` needs
//! parentheses of its own, as any constructor does.

mod holes;
mod table;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use funcheck_syntax::Dialect;
use funcheck_syntax::ast::Expr;

use super::generator::Generator;
use super::ty::{GENERICS, Ty};
use super::{Aim, Part};
use table::{Schema, Table};

macro_rules! tables {
    ($($name:ident $file:literal,)*) => {
        $(pub(super) static $name: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!($file)));)*
    };
}

tables! {
    IDIOMS "idioms.txt",
    POLYMORPHIC "polymorphic.txt",
    UNTYPED "untyped.txt",
    LIBRARY "library.txt",
    FAULTS "faults.txt",
    STRAYS "strays.txt",
    UNSPECIFIED "unspecified.txt",
    ILL_TYPED "ill_typed.txt",
}

/// How many schemas are drawn in search of one that suits.
const TRIES: usize = 12;

impl Generator<'_, '_> {
    /// An instance of an idiom that has the type `goal`.
    pub(super) fn idiom(&mut self, goal: &Ty, size: usize) -> Option<Expr> {
        let table = self.idioms();
        self.instance_of(table, goal, size / 2)
    }

    /// An instance of any idiom, and its type.
    pub(super) fn probe(&mut self) -> Option<(Expr, Ty)> {
        let table = self.idioms();
        self.any_instance(table)
    }

    /// A syntactic value with a polymorphic type.
    pub(super) fn library_value(&mut self) -> Option<(Expr, Ty)> {
        let schema = self.schema(&LIBRARY, |_| true)?;
        Some((self.fill(schema, [const { Ty::Int }; GENERICS], 0), schema.ty()))
    }

    pub(super) fn instance_of(
        &mut self,
        table: &'static Table,
        goal: &Ty,
        size: usize,
    ) -> Option<Expr> {
        let solve = |schema: &Schema| {
            let (ty, mut solved) = (schema.ty(), [const { None }; GENERICS]);
            (ty.solve(goal, &mut solved) || ty.fits(goal)).then_some(solved)
        };
        let schema = self.schema(table, |schema| solve(schema).is_some())?;
        let types = self.hole_types(solve(schema)?);
        Some(self.fill(schema, types, size))
    }

    fn any_instance(&mut self, table: &'static Table) -> Option<(Expr, Ty)> {
        let schema = self.schema(table, |_| true)?;
        let types = self.hole_types([const { None }; GENERICS]);
        let (ty, size) = (schema.ty().instance(&types), self.choices.below(10));
        Some((self.fill(schema, types, size), ty))
    }

    fn idioms(&mut self) -> &'static Table {
        let untyped = if self.profile.is_typed { 0 } else { 14 };
        let polymorphic = if self.profile.aim == Aim::Typing { 40 } else { 1 };
        match self.choices.weighted(&[14, untyped, polymorphic]) {
            Some(1) => &UNTYPED,
            Some(2) => &POLYMORPHIC,
            _ => &IDIOMS,
        }
    }

    fn schema(
        &mut self,
        table: &'static Table,
        suits: impl Fn(&Schema) -> bool,
    ) -> Option<&'static Schema> {
        if !self.profile.has_schemas {
            return None;
        }
        let (profile, has_other_kinds) = (&self.profile, self.has_other_kinds());
        let mut allowed = profile.features;
        if self.can_sequence() {
            allowed = allowed.with(Part::Sequence);
        } else {
            allowed = allowed.without(Part::Sequence);
        }
        // A schema's fault is never evaluated, and with no effects nothing else shows what is skipped.
        if profile.is_early {
            allowed = allowed.with(Part::Stuck);
        }
        let fits = |schema: &Schema| {
            allowed.includes(schema.needs)
                && (has_other_kinds || !schema.needs_other_kinds)
                && (schema.fits_lambda || profile.dialect == Dialect::Fun)
                && (!schema.has_letrec_value || profile.has_letrec_values || profile.miss.is_some())
                && suits(schema)
        };
        if profile.is_early {
            return table.draw_among(&mut self.choices, fits);
        }
        (0..TRIES).map(|_| table.draw(&mut self.choices)).find(|schema| fits(schema))
    }

    /// The types of `This`, `That` and `Goal`. The first two differ.
    fn hole_types(&mut self, solved: [Option<Ty>; GENERICS]) -> [Ty; GENERICS] {
        let [this, that, goal] = solved;
        let this = this.unwrap_or_else(|| self.data_type(1));
        let that = that.unwrap_or_else(|| match self.data_type(0) {
            that if that != this => that,
            Ty::Bool => Ty::Int,
            _ => self.bool_or_int(),
        });
        [this, that, goal.unwrap_or_else(|| self.data_type(0))]
    }
}

//! Which rules are changed.

/// The default is plain FUN.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Variants {
    pub(crate) call_by: CallBy,
    pub(crate) dynamic_scope: bool,
    pub(crate) dynamic_throw: bool,
}

/// How a function that takes a name gets its argument.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum CallBy {
    #[default]
    Value,
    Name,
    Need,
    Reference,
}

impl Variants {
    /// Fails with the first name that is unknown, or that an earlier one excludes.
    pub(crate) fn from_names<'n>(names: &[&'n str]) -> Result<Variants, &'n str> {
        let mut chosen = Variants::default();
        for &name in names {
            let allows = |way| chosen.call_by == CallBy::Value || chosen.call_by == way;
            match name {
                "call-by-name" if allows(CallBy::Name) => chosen.call_by = CallBy::Name,
                "call-by-need" if allows(CallBy::Need) => chosen.call_by = CallBy::Need,
                "call-by-reference" if allows(CallBy::Reference) => {
                    chosen.call_by = CallBy::Reference;
                }
                "dynamic-scope" => chosen.dynamic_scope = true,
                "dynamic-throw" => chosen.dynamic_throw = true,
                _ => return Err(name),
            }
        }
        Ok(chosen)
    }

    pub(crate) fn is_plain(self) -> bool {
        self == Variants::default()
    }
}

//! The options that say how an implementation is run and judged.
//!
//! Each field here is at once a flag, a key of the assignment file and a part of replay commands.

mod caps;
mod judging;
mod running;

pub use caps::Caps;
pub use judging::{Judging, Kind};
pub use running::{LimitOptions, Running, Time};
use serde_json::Value;

/// The flags that give these options again: those with values first, in the order of their fields.
pub fn flags<T: clap::Args + serde::Serialize>(options: &T) -> Vec<String> {
    let values = serde_json::to_value(options).expect("options are plain data");
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let (mut valued, mut switches) = (Vec::new(), Vec::new());
    for argument in T::augment_args(clap::Command::new("")).get_arguments() {
        let flag = format!("--{}", argument.get_long().unwrap_or_default());
        match field(&values, argument.get_id().as_str()) {
            None | Some(Value::Null | Value::Bool(false)) => {}
            Some(Value::Bool(true)) => switches.push(flag),
            Some(Value::Array(items)) if items.is_empty() => {}
            Some(Value::Array(items)) => {
                valued.extend([flag, items.iter().map(text).collect::<Vec<_>>().join(",")]);
            }
            Some(value) => valued.extend([flag, text(value)]),
        }
    }
    [valued, switches].concat()
}

/// The options of `base`, but for those that `over` gives.
pub fn overlaid<T: serde::Serialize + serde::de::DeserializeOwned>(base: &T, over: &T) -> T {
    let [mut base, over] =
        [base, over].map(|it| serde_json::to_value(it).expect("options are plain data"));
    overlay(&mut base, over);
    serde_json::from_value(base).expect("each field is one that was written")
}

fn overlay(base: &mut Value, over: Value) {
    match over {
        Value::Null | Value::Bool(false) => {}
        Value::Array(items) if items.is_empty() => {}
        Value::Object(fields) => {
            fields.into_iter().for_each(|(key, it)| overlay(&mut base[key], it))
        }
        given => *base = given,
    }
}

fn field<'v>(value: &'v Value, name: &str) -> Option<&'v Value> {
    let fields = value.as_object()?;
    fields.get(name).or_else(|| fields.values().find_map(|inner| field(inner, name)))
}

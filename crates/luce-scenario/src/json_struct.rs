//! Declaring a struct that links hold, so that each field is written once.
//!
//! [`json_struct!`] derives a field's key, its writer, its reader and its TypeScript type. We read with
//! our own [`Json`] and not with serde, because its errors name the path of the field at fault.

use luce::Error;

use crate::Json;

/// A type that a field of a [`json_struct!`] can have.
pub trait ReadJson: Sized {
    fn read_json(json: &Json<'_>) -> Result<Self, Error>;

    /// Replaces the value by the one in `json`. A struct replaces only the fields that `json` gives.
    fn update_from(&mut self, json: &Json<'_>) -> Result<(), Error> {
        *self = Self::read_json(json)?;
        Ok(())
    }
}

/// A [`json_struct!`], which can also be written with the fields that have their defaults.
pub trait AllFields {
    /// Lists every field's key and value.
    fn all_fields(&self) -> Vec<(String, serde_json::Value)>;
}

/// Implements [`ReadJson`] for each type by the function beside it.
#[macro_export]
macro_rules! read_json_with {
    ($($type:ty => $read:expr),* $(,)?) => {$(
        impl $crate::ReadJson for $type {
            fn read_json(json: &$crate::Json<'_>) -> Result<Self, luce::Error> {
                $read(json)
            }
        }
    )*};
}

read_json_with! {
    bool => Json::flag,
    usize => Json::whole,
    u32 => |json| Json::whole(json).map(|number| number as u32),
    f64 => Json::number,
    String => Json::text,
}

impl<T: ReadJson> ReadJson for Option<T> {
    fn read_json(json: &Json<'_>) -> Result<Self, Error> {
        T::read_json(json).map(Some)
    }
}

impl<T: ReadJson> ReadJson for Vec<T> {
    fn read_json(json: &Json<'_>) -> Result<Self, Error> {
        json.list(T::read_json)
    }
}

impl<T: ReadJson> ReadJson for [T; 2] {
    fn read_json(json: &Json<'_>) -> Result<Self, Error> {
        json.pair(T::read_json)
    }
}

/// Whether a value is its type's default. Links leave such values out.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Turns a field's name into its key, as serde does: `one_team` becomes `oneTeam`.
pub fn camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let mut key = words.next().unwrap_or("").to_owned();
    for word in words {
        key += &word[..1].to_uppercase();
        key += &word[1..];
    }
    key
}

/// Declares a struct whose fields all have defaults. A field is left out of the JSON while it has its
/// default, and a key that no field has is refused. Links hold the fields' names, so never rename one.
///
/// A field's type must implement [`ReadJson`], unless the field names its own reader after `=>`.
#[macro_export]
macro_rules! json_struct {
    (
        $(#[$meta:meta])*
        pub struct $name:ident {
            $($(#[$field_meta:meta])* pub $field:ident: $type:ty $(=> $reader:expr)?,)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, tsify::Tsify)]
        #[serde(default, rename_all = "camelCase")]
        pub struct $name {
            $(
                $(#[$field_meta])*
                #[serde(skip_serializing_if = "luce_scenario::is_default")]
                pub $field: $type,
            )*
        }

        impl $crate::AllFields for $name {
            fn all_fields(&self) -> Vec<(String, serde_json::Value)> {
                use $crate::camel_case;
                vec![$((camel_case(stringify!($field)), serde_json::json!(self.$field))),*]
            }
        }

        /// An edit from the page can hold the struct too, and is read by the same rules.
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let json = $crate::Json::deserialize(deserializer)?;
                $crate::ReadJson::read_json(&json).map_err(serde::de::Error::custom)
            }
        }

        impl $crate::ReadJson for $name {
            fn read_json(json: &$crate::Json<'_>) -> Result<Self, luce::Error> {
                let mut value = Self::default();
                value.update_from(json)?;
                Ok(value)
            }

            fn update_from(&mut self, json: &$crate::Json<'_>) -> Result<(), luce::Error> {
                use $crate::camel_case;
                let keys = [$(camel_case(stringify!($field))),*];
                json.only(keys.iter().map(String::as_str))?;
                $(
                    let read = |json: &$crate::Json<'_>| {
                        $crate::json_struct!(@read self.$field, json $(, $reader)?)
                    };
                    if let Some(value) = json.present(&camel_case(stringify!($field)), read)? {
                        self.$field = value;
                    }
                )*
                Ok(())
            }
        }
    };
    (@read $present:expr, $json:expr) => {{
        let mut value = $present.clone();
        $crate::ReadJson::update_from(&mut value, $json).map(|()| value)
    }};
    (@read $present:expr, $json:expr, $reader:expr) => {
        $reader($json)
    };
}

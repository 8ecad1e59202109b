//! Enums whose values have fixed names on the command line and in files.

/// Declares such an enum, with `all`, `name`, `Display` and `FromStr`.
macro_rules! named {
    ($(#[$doc:meta])* pub enum $enum:ident {
        $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $enum {
            $($(#[$variant_doc])* $variant,)+
        }

        impl $enum {
            /// Every value, the default first.
            pub fn all() -> &'static [Self] {
                &[$(Self::$variant),+]
            }

            /// The name on the command line and in files.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> $crate::error::Result<Self> {
                Self::all().iter().copied().find(|value| value.name() == name).ok_or_else(|| {
                    let names = [$($name),+].join(", ");
                    $crate::error::Error::Invalid(format!("{name:?} is not one of {names}"))
                })
            }
        }
    };
}

pub(crate) use named;

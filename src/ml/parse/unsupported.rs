//! The [`Feature`]s of the two languages that the parsers know, and refuse by name.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Floats,
    SizedIntegers,
    Objects,
    Classes,
    Gadts,
    ExtensibleVariants,
    FirstClassModules,
    RecursiveModules,
    EffectHandlers,
    ExtensionNodes,
    Directives,
    Externals,
    Bigarrays,
    MultipleIndices,
    TypeConstraints,
    AbstractModuleTypes,
    ModuleTypeConstraints,
    PrivateConstraints,
    LocalSubstitutions,
    ApplicationsInPaths,
    RedefinedUnit,
    RefutationCases,
    Reals,
    HigherOrderFunctors,
}

impl Feature {
    /// What follows "Riposte has no".
    pub fn name(self) -> &'static str {
        match self {
            Feature::Floats => "floats",
            Feature::SizedIntegers => "`int32`, `int64` or `nativeint`",
            Feature::Objects => "objects",
            Feature::Classes => "classes",
            Feature::Gadts => "GADTs",
            Feature::ExtensibleVariants => "extensible variants",
            Feature::FirstClassModules => "first-class modules",
            Feature::RecursiveModules => "recursive modules",
            Feature::EffectHandlers => "effect handlers",
            Feature::ExtensionNodes => "extension nodes",
            Feature::Directives => "toplevel directives",
            Feature::Externals => "`external` functions",
            Feature::Bigarrays => "bigarrays",
            Feature::MultipleIndices => "indexing operators with several indices",
            Feature::TypeConstraints => "`constraint` in type definitions",
            Feature::AbstractModuleTypes => "abstract module types",
            Feature::ModuleTypeConstraints => "`with module type`",
            Feature::PrivateConstraints => "`private` in `with type`",
            Feature::LocalSubstitutions => "local substitutions in signatures",
            Feature::ApplicationsInPaths => "functor applications in paths",
            Feature::RedefinedUnit => "redefinition of `()`",
            Feature::RefutationCases => "refutation cases",
            Feature::Reals => "reals",
            Feature::HigherOrderFunctors => "higher-order functors in Standard ML",
        }
    }

    pub fn help(self) -> Option<&'static str> {
        Some(match self {
            Feature::Floats | Feature::SizedIntegers => "its only numbers are those of `int`",
            Feature::Reals => "its only numbers are integers and words",
            Feature::Objects | Feature::Classes => "a record of functions can often stand in",
            Feature::Directives => "take this line out",
            Feature::ApplicationsInPaths => "name the module first, as in `module M = F (X)`",
            Feature::RefutationCases => "write `assert false` in place of the dot",
            _ => return None,
        })
    }
}

//! The declaration of each kind of item.

use super::representation::{implicit_discriminant, is_promised};
use super::types::Input;
use super::{INDENT, Printer};
use crate::base::identifier::identifier;
use crate::model::term::ItemRef;
use crate::read::load::{Item, PLACEHOLDER};
use rustdoc_types::{
    Enum, Function, Generics, Impl, ItemEnum, MacroKind, ProcMacro, Trait, Type, Variant,
    Visibility,
};

/// Where a declaration stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    /// It stands on its own, with its attributes. A function ends with its signature.
    Alone,
    /// It stands in an impl, a trait or a struct. A function ends with `;` or `{ ... }`.
    InBody,
}

impl Printer<'_> {
    pub(super) fn item(&mut self, at: ItemRef, setting: Setting) {
        let graph = self.graph;
        let Some(item) = graph.item(at) else { return };
        let name =
            if graph.home(at).is_some() { graph.name_from(self.krate, at) } else { &item.name };
        let name = identifier(name);
        if setting == Setting::Alone {
            for attribute in item.attributes.shown.iter().filter(|it| is_promised(graph, at, it)) {
                self.push(attribute);
                self.newline();
            }
        }
        match item.declaration() {
            None => self.out.extend([PLACEHOLDER, " ", &name]),
            Some(ItemEnum::Macro(source)) => {
                self.push(&source.replacen(&format!(" {}", item.name), &format!(" {name}"), 1));
            }
            Some(ItemEnum::ProcMacro(definition)) => self.procedural_macro(&name, definition),
            Some(declaration) => {
                self.visibility(at, item);
                self.declaration(at, &name, declaration, setting);
            }
        }
    }

    /// Prints what follows the visibility.
    fn declaration(&mut self, at: ItemRef, name: &str, declaration: &ItemEnum, setting: Setting) {
        match declaration {
            ItemEnum::Function(function) => self.function(at, name, function, setting),
            ItemEnum::Struct(definition) => self.data(at, "struct ", name, &definition.generics),
            ItemEnum::Union(definition) => self.data(at, "union ", name, &definition.generics),
            ItemEnum::Enum(definition) => self.enumeration(at, name, definition),
            ItemEnum::Variant(variant) => self.variant(at, name, variant),
            ItemEnum::StructField(ty) if name.starts_with(|c: char| c.is_ascii_digit()) => {
                self.ty(ty)
            }
            ItemEnum::StructField(ty) => {
                self.out.extend([name, ": "]);
                self.ty(ty);
            }
            ItemEnum::Trait(definition) => self.trait_definition(at, name, definition),
            ItemEnum::TraitAlias(alias) => {
                self.head("trait ", name, &alias.generics);
                self.push(" = ");
                self.bounds(&alias.params, INDENT);
                self.finish(&alias.generics, ";");
            }
            ItemEnum::Impl(block) => self.impl_header(block),
            ItemEnum::TypeAlias(alias) => {
                self.head("type ", name, &alias.generics);
                self.aliased(Some(&alias.type_), &alias.generics);
            }
            ItemEnum::AssocType { generics, bounds, type_, .. } => {
                self.head("type ", name, generics);
                self.with_tail(";".len(), |printer| printer.colon_bounds(bounds));
                self.aliased(type_.as_ref(), generics);
            }
            ItemEnum::Constant { type_, const_ } => {
                let value =
                    if const_.expr == "_" { const_.value.as_ref() } else { Some(&const_.expr) };
                self.value_item("const ", name, type_, value);
            }
            ItemEnum::AssocConst { type_, value, .. } => {
                self.value_item("const ", name, type_, value.as_ref())
            }
            ItemEnum::Static(definition) => {
                self.push_if(definition.is_unsafe, "unsafe ");
                let keyword = if definition.is_mutable { "static mut " } else { "static " };
                // Rustdoc's site keeps the value of a static to itself.
                self.value_item(keyword, name, &definition.type_, None);
            }
            ItemEnum::ExternType => self.out.extend(["type ", name, ";"]),
            ItemEnum::ExternCrate { name: one, rename: other } => {
                self.push("extern crate ");
                // Rustdoc fills the two names in the other way round than it documents.
                if let Some(original) = [one].into_iter().chain(other).find(|it| *it != name) {
                    self.out.extend([original, " as "]);
                }
                self.out.extend([name, ";"]);
            }
            ItemEnum::Module(_) => self.out.extend(["mod ", name, ";"]),
            ItemEnum::Primitive(_)
            | ItemEnum::Use(_)
            | ItemEnum::Macro(_)
            | ItemEnum::ProcMacro(_) => self.push(name),
        }
    }

    fn enumeration(&mut self, at: ItemRef, name: &str, definition: &Enum) {
        self.head("enum ", name, &definition.generics);
        self.where_clause(&definition.generics);
        self.open_brace(!definition.generics.where_predicates.is_empty());
        let variants: Vec<_> = self.graph.shown_members(at).map(|(variant, _)| variant).collect();
        self.lines(variants.iter(), |printer, &variant| printer.item(variant, Setting::Alone));
        if definition.has_stripped_variants || variants.len() < definition.variants.len() {
            self.remark("// some variants are hidden");
        }
        self.close_brace();
    }

    fn variant(&mut self, at: ItemRef, name: &str, variant: &Variant) {
        self.push(name);
        self.variant_fields(at);
        if let Some(discriminant) = &variant.discriminant {
            // Rustdoc writes `_` for an expression that is not a plain literal.
            let is_literal = !matches!(&*discriminant.expr, "_" | "{ _ }");
            self.push(" = ");
            self.push(if is_literal { &discriminant.expr } else { &discriminant.value });
        } else if let Some(value) = implicit_discriminant(self.graph, at) {
            self.push(&format!(" = {value}"));
        }
    }

    /// Rustdoc writes a private item as one that is visible in the module that it stands in.
    fn visibility(&mut self, at: ItemRef, item: &Item) {
        match &item.visibility {
            Visibility::Public => self.push("pub "),
            Visibility::Default => {}
            Visibility::Crate => {
                let is_below_root = self.module_of(at).and_then(|it| self.module_of(it)).is_some();
                self.push_if(is_below_root, "pub(crate) ");
            }
            Visibility::Restricted { parent, path } => {
                if self.module_of(at) != Some(at.with(*parent)) {
                    self.out.extend(["pub(in crate", path, ") "]);
                }
            }
        }
    }

    fn module_of(&self, item: ItemRef) -> Option<ItemRef> {
        self.graph.home(self.graph.holder_with_home(item)?)?.module
    }

    /// Prints the keyword, the name and the generic parameters.
    pub(super) fn head(&mut self, keyword: &str, name: &str, generics: &Generics) {
        self.out.extend([keyword, name]);
        self.with_tail(" {".len(), |printer| printer.parameters(&generics.params));
    }

    /// Prints the `where` clause, with `terminator` in the place of its last comma.
    pub(super) fn finish(&mut self, generics: &Generics, terminator: &str) {
        self.where_clause(generics);
        if !generics.where_predicates.is_empty() {
            self.out.pop();
        }
        self.push(terminator);
    }

    fn function(&mut self, at: ItemRef, name: &str, function: &Function, setting: Setting) {
        self.qualifiers(&function.header);
        let start = self.out.len();
        self.head("fn ", name, &function.generics);

        let holder = self.graph.parent(at).and_then(|holder| self.graph.item(holder));
        let is_provided = function.has_body && holder.and_then(Item::as_trait).is_some();
        let terminator = match setting {
            Setting::InBody if is_provided => " { ... }",
            Setting::Alone if function.has_body => " {",
            _ => ";",
        };
        let inputs = Input::all(&function.sig);
        let output = function.sig.output.as_ref();
        // The parameters go on lines of their own once the generics have.
        if self.line_start() > start {
            self.vertical(["(", ")"], inputs, Self::input);
            self.returns(output, Self::ty);
        } else {
            let has_clause = !function.generics.where_predicates.is_empty();
            let tail = if has_clause { 0 } else { terminator.len() };
            self.with_tail(tail, |printer| printer.call(inputs, output, Self::input, Self::ty));
        }
        match setting {
            Setting::Alone => self.where_clause(&function.generics),
            Setting::InBody => self.finish(&function.generics, terminator),
        }
    }

    fn trait_definition(&mut self, at: ItemRef, name: &str, definition: &Trait) {
        self.push_if(definition.is_unsafe, "unsafe ");
        self.push_if(definition.is_auto, "auto ");
        self.head("trait ", name, &definition.generics);
        let start = self.out.len();
        self.with_tail(" {".len(), |printer| printer.colon_bounds(&definition.bounds));
        self.where_clause(&definition.generics);
        if !self.omits_members {
            self.open_brace(self.line_start() > start);
            let members: Vec<_> = self.graph.shown_members(at).map(|(member, _)| member).collect();
            self.members(&members);
        }
    }

    /// Prints the body of a trait or an impl, after its opening brace.
    pub(super) fn members(&mut self, members: &[ItemRef]) {
        self.indented(|printer| {
            for &member in members {
                printer.newline();
                printer.item(member, Setting::InBody);
            }
        });
        self.close_brace();
    }

    pub(super) fn impl_header(&mut self, block: &Impl) {
        self.push_if(block.is_unsafe, "unsafe ");
        self.head("impl", "", &block.generics);
        if let Some(implemented) = &block.trait_ {
            self.header_part(|printer| {
                printer.push_if(block.is_negative, "!");
                printer.path(implemented);
            });
        }
        let tail = if block.generics.where_predicates.is_empty() { " {".len() } else { 0 };
        self.with_tail(tail, |printer| {
            printer.header_part(|printer| printer.implementing_type(block))
        });
        self.where_clause(&block.generics);
    }

    fn implementing_type(&mut self, block: &Impl) {
        self.push_if(block.trait_.is_some(), "for ");
        self.ty(&block.for_);
    }

    /// Prints the trait or the type of an impl: in one piece if it can, or else from a new line on.
    fn header_part(&mut self, print: impl Fn(&mut Self)) {
        if !self.after_space_or_break(&print) {
            self.indented(|printer| {
                printer.newline();
                print(printer);
            });
        }
    }

    /// Prints the right side of a type alias, if there is one, and the end of the declaration.
    fn aliased(&mut self, ty: Option<&Type>, generics: &Generics) {
        if let Some(ty) = ty {
            self.push(" =");
            self.with_tail(1, |printer| {
                if !printer.after_space_or_break(|printer| printer.ty(ty)) {
                    printer.push(" ");
                    printer.ty(ty);
                }
            });
        }
        self.finish(generics, ";");
    }

    /// Prints a constant or a static. Rustdoc gives `_` or nothing for a value that is not a literal.
    fn value_item(&mut self, keyword: &str, name: &str, ty: &Type, value: Option<&String>) {
        self.out.extend([keyword, name, ": "]);
        self.ty(ty);
        if let Some(value) = value.filter(|value| !matches!(value.as_str(), "" | "_" | "{ _ }")) {
            self.push(" =");
            if !self.after_space_or_break(|printer| printer.push(value)) {
                self.out.extend([" ", value]);
            }
        }
        self.push(";");
    }

    fn procedural_macro(&mut self, name: &str, definition: &ProcMacro) {
        match definition.kind {
            MacroKind::Bang => self.out.extend([name, "!(/* ... */)"]),
            MacroKind::Attr => self.out.extend(["#[", name, "]"]),
            MacroKind::Derive => self.out.extend(["#[derive(", name, ")]"]),
        }
        for helper in &definition.helpers {
            self.out.extend(["\n// Helper attribute: #[", helper, "]"]);
        }
    }
}

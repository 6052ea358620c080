//! The declaration of each kind of item.

use super::representation::{implicit_discriminant, is_promised};
use super::{INDENT, Printer};
use crate::base::identifier::identifier;
use crate::graph::ItemRef;
use crate::load::{Item, PLACEHOLDER};
use rustdoc_types::{
    Function, Generics, Impl, ItemEnum, MacroKind, ProcMacro, Trait, Type, Visibility,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// A function on its own ends with its signature.
    Open,
    /// In an impl or trait it ends with `;` or `{ ... }`, and has no attributes.
    Member,
}

impl Printer<'_> {
    pub(super) fn item(&mut self, at: ItemRef, ending: Ending) {
        let graph = self.graph;
        let Some(item) = graph.item(at) else { return };
        let name =
            identifier(graph.home(at).map_or(&item.name, |_| graph.name_from(self.krate, at)));
        for attribute in item
            .attributes
            .shown
            .iter()
            .filter(|attribute| ending == Ending::Open && is_promised(graph, at, attribute))
        {
            self.push(attribute);
            self.newline();
        }
        let Some(declaration) = item.declaration() else {
            return self.out.extend([PLACEHOLDER, " ", &name]);
        };
        match declaration {
            ItemEnum::Macro(source) => {
                return self.push(&source.replacen(
                    &format!(" {}", item.name),
                    &format!(" {name}"),
                    1,
                ));
            }
            ItemEnum::ProcMacro(definition) => return self.procedural_macro(&name, definition),
            _ => self.visibility(at, item),
        }
        match declaration {
            ItemEnum::Function(function) => self.function(at, &name, function, ending),
            ItemEnum::Struct(definition) => self.data(at, "struct ", &name, &definition.generics),
            ItemEnum::Union(definition) => self.data(at, "union ", &name, &definition.generics),
            ItemEnum::Enum(definition) => {
                self.head("enum ", &name, &definition.generics);
                self.where_clause(&definition.generics);
                let variants: Vec<_> =
                    graph.shown_members(at).map(|(variant, _)| variant).collect();
                let is_partial =
                    definition.has_stripped_variants || variants.len() < definition.variants.len();
                self.braces(
                    !definition.generics.where_predicates.is_empty(),
                    variants.is_empty() && !is_partial,
                    |printer| {
                        printer.lines(variants.iter(), |printer, &variant| {
                            printer.item(variant, Ending::Open)
                        });
                        printer.remark(is_partial, "// some variants are hidden");
                    },
                );
            }
            ItemEnum::Variant(variant) => {
                self.push(&name);
                self.variant_fields(at);
                if let Some(discriminant) = &variant.discriminant {
                    // Rustdoc writes `_` for an expression that is not a plain literal.
                    let is_written = !matches!(&*discriminant.expr, "_" | "{ _ }");
                    self.out.extend([
                        " = ",
                        if is_written { &discriminant.expr } else { &discriminant.value },
                    ]);
                } else if let Some(value) = implicit_discriminant(graph, at) {
                    self.out.extend([" = ", &value.to_string()]);
                }
            }
            ItemEnum::StructField(ty) if name.starts_with(|c: char| c.is_ascii_digit()) => {
                self.ty(ty)
            }
            ItemEnum::StructField(ty) => self.argument(&item.name, ty),
            ItemEnum::Trait(definition) => self.trait_definition(at, &name, definition),
            ItemEnum::TraitAlias(alias) => {
                self.head("trait ", &name, &alias.generics);
                self.push(" = ");
                self.sum(alias.params.iter(), INDENT, Self::bound);
                self.finish(&alias.generics, ";");
            }
            ItemEnum::Impl(block) => self.impl_header(block),
            ItemEnum::TypeAlias(alias) => {
                self.head("type ", &name, &alias.generics);
                self.aliased(Some(&alias.type_), &alias.generics);
            }
            ItemEnum::AssocType { generics, bounds, type_, .. } => {
                self.head("type ", &name, generics);
                self.with_tail(1, |printer| printer.colon_bounds(bounds));
                self.aliased(type_.as_ref(), generics);
            }
            ItemEnum::Constant { type_, const_ } => {
                let value = Some(&const_.expr)
                    .filter(|expression| *expression != "_")
                    .or(const_.value.as_ref());
                self.value_item("const ", &name, type_, value);
            }
            ItemEnum::AssocConst { type_, value, .. } => {
                self.value_item("const ", &name, type_, value.as_ref())
            }
            ItemEnum::Static(definition) => {
                self.push(if definition.is_unsafe { "unsafe " } else { "" });
                let keyword = if definition.is_mutable { "static mut " } else { "static " };
                self.value_item(keyword, &name, &definition.type_, Some(&definition.expr));
            }
            ItemEnum::ExternType => self.out.extend(["type ", &name, ";"]),
            // Rustdoc fills the two names in the other way round than it documents.
            ItemEnum::ExternCrate { name: one, rename: other } => {
                let original =
                    [Some(one), other.as_ref()].into_iter().flatten().find(|known| **known != name);
                self.push("extern crate ");
                self.out.extend(
                    original
                        .into_iter()
                        .flat_map(|original| [original, " as "])
                        .chain([&*name, ";"]),
                );
            }
            ItemEnum::Module(_) => self.out.extend(["mod ", &name, ";"]),
            ItemEnum::Primitive(_)
            | ItemEnum::Use(_)
            | ItemEnum::Macro(_)
            | ItemEnum::ProcMacro(_) => self.push(&name),
        }
    }

    fn visibility(&mut self, at: ItemRef, item: &Item) {
        let graph = self.graph;
        // Rustdoc writes private as "visible in the module it stands in".
        let module = || graph.holder_with_home(at).and_then(|holder| graph.home(holder)?.module);
        match &item.visibility {
            Visibility::Public => self.push("pub "),
            Visibility::Crate
                if module().and_then(|module| graph.home(module)?.module).is_some() =>
            {
                self.push("pub(crate) ")
            }
            Visibility::Restricted { parent, path } if module() != Some(at.with(*parent)) => {
                self.out.extend(["pub(in crate", path, ") "])
            }
            _ => {}
        }
    }

    pub(super) fn head(&mut self, keyword: &str, name: &str, generics: &Generics) {
        self.out.extend([keyword, name]);
        self.with_tail(2, |printer| printer.parameters(&generics.params));
    }

    /// The `where` clause, and `terminator` in the place of its last comma.
    pub(super) fn finish(&mut self, generics: &Generics, terminator: &str) {
        self.where_clause(generics);
        if !generics.where_predicates.is_empty() {
            self.out.pop();
        }
        self.push(terminator);
    }

    pub(super) fn braces(
        &mut self,
        on_own_line: bool,
        is_empty: bool,
        content: impl FnOnce(&mut Self),
    ) {
        if on_own_line {
            self.newline()
        } else {
            self.push(" ")
        }
        self.push("{");
        if !is_empty {
            content(self);
            self.newline();
        }
        self.push("}");
    }

    pub(super) fn remark(&mut self, is_needed: bool, comment: &str) {
        if is_needed {
            self.indented(Self::newline);
            self.push(comment);
        }
    }

    fn function(&mut self, at: ItemRef, name: &str, function: &Function, ending: Ending) {
        self.qualifiers(&function.header);
        let start = self.out.len();
        self.head("fn ", name, &function.generics);
        let inputs =
            function.sig.inputs.iter().map(Some).chain(function.sig.is_c_variadic.then_some(None));
        let print_input = |printer: &mut Self, input: Option<&(String, Type)>| match input {
            Some((name, ty)) => printer.argument(name, ty),
            None => printer.push("..."),
        };
        let has_clause = !function.generics.where_predicates.is_empty();
        let is_provided = function.has_body
            && self
                .graph
                .parent(at)
                .and_then(|holder| self.graph.item(holder)?.as_trait())
                .is_some();
        let tail = match ending {
            _ if has_clause => 0,
            Ending::Member if is_provided => " { ... }".len(),
            Ending::Open if function.has_body => " {".len(),
            _ => ";".len(),
        };
        // Parameters go on lines of their own once the generics have.
        if self.line_start() > start {
            self.vertical(["(", ")"], inputs, print_input);
            self.returns(function.sig.output.as_ref(), Self::ty);
        } else {
            self.with_tail(tail, |printer| {
                printer.call(inputs, function.sig.output.as_ref(), print_input, Self::ty)
            });
        }
        match ending {
            Ending::Open => self.where_clause(&function.generics),
            Ending::Member => {
                self.finish(&function.generics, if is_provided { " { ... }" } else { ";" })
            }
        }
    }

    fn trait_definition(&mut self, at: ItemRef, name: &str, definition: &Trait) {
        self.push(if definition.is_unsafe { "unsafe " } else { "" });
        self.push(if definition.is_auto { "auto " } else { "" });
        self.head("trait ", name, &definition.generics);
        let start = self.out.len();
        self.with_tail(2, |printer| printer.colon_bounds(&definition.bounds));
        self.where_clause(&definition.generics);
        let members: Vec<_> = self.graph.shown_members(at).map(|(member, _)| member).collect();
        if !self.omits_members {
            self.members(&members, self.line_start() > start);
        }
    }

    pub(super) fn members(&mut self, members: &[ItemRef], brace_on_own_line: bool) {
        self.braces(brace_on_own_line, members.is_empty(), |printer| {
            printer.indented(|printer| {
                for &member in members {
                    printer.newline();
                    printer.item(member, Ending::Member);
                }
            });
        });
    }

    pub(super) fn impl_header(&mut self, block: &Impl) {
        self.push(if block.is_unsafe { "unsafe " } else { "" });
        self.head("impl", "", &block.generics);
        let tail = if block.generics.where_predicates.is_empty() { " {".len() } else { 0 };
        let part = |printer: &mut Self, print: &dyn Fn(&mut Self)| {
            if !printer.after_space_or_break(print) {
                printer.indented(|printer| {
                    printer.newline();
                    print(printer);
                });
            }
        };
        if let Some(implemented) = &block.trait_ {
            part(self, &|printer| {
                printer.push(if block.is_negative { "!" } else { "" });
                printer.path(implemented);
            });
        }
        self.with_tail(tail, |printer| {
            part(printer, &|printer| {
                printer.push(if block.trait_.is_some() { "for " } else { "" });
                printer.ty(&block.for_);
            });
        });
        self.where_clause(&block.generics);
    }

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

    /// Rustdoc gives `_` or nothing for a value that is not a literal.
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

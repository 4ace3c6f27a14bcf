//! Translating the Maven proposal's `versionSchemeDefinition` into a grammar and a table.

use ::xml::attribute::OwnedAttribute;
use ::xml::common::Position;
use ::xml::reader::{ParserConfig, XmlEvent};

use crate::file::Finding;
use crate::file::grammar::{Expr, Grammar, MAX_RULES, Rule, RuleId};
use crate::file::source::Source;
use crate::file::table::{Case, MAX_RANKS, OrderKind, Prerelease, RuleOrder, Table, TextOrder};

const MAX_DEPTH: usize = 16;
const ROOT: &str = "versionSchemeDefinition";

/// The root, or a sub-component, whose end has not been read yet.
struct Group {
    component: Component,
    members: Vec<(Component, RuleId)>,
}

struct Component {
    name: String,
    prefix: String,
    /// The file gave the prefix, and it is not merely the default.
    has_own_prefix: bool,
    optional: bool,
    line: usize,
}

struct Translator<'a> {
    source: &'a Source,
    qualifiers: Vec<(String, Case)>,
    rules: Vec<Rule>,
    orders: Vec<Option<RuleOrder>>,
    groups: Vec<Group>,
    /// The innermost open element can hold no other.
    in_leaf: bool,
}

pub(crate) fn read(source: &Source, name: &str) -> Result<(Grammar, Table), Finding> {
    let file = source.name.as_str();
    let mut translator = Translator {
        source,
        qualifiers: Vec::new(),
        rules: Vec::new(),
        orders: Vec::new(),
        groups: Vec::new(),
        in_leaf: false,
    };
    // The text is UTF-8 by now, whatever its declaration says.
    let config = ParserConfig::new()
        .override_encoding(Some(::xml::Encoding::Utf8))
        .ignore_invalid_encoding_declarations(true);
    let text = source.text.trim_start();
    let skipped = source.line(source.text.len() - text.len());
    let mut reader = config
        .allow_multiple_root_elements(false)
        .create_reader(text.as_bytes());
    loop {
        let event = reader.next();
        let line = event
            .as_ref()
            .map_or_else(Position::position, |_| reader.position())
            .row as usize
            + skipped;
        let fault = |message: String, mend| source.finding_at_line(line, message, mend);
        match event
            .map_err(|error| fault(format!("this is not XML: {error}"), "mend its syntax"))?
        {
            XmlEvent::StartElement {
                name, attributes, ..
            } => translator.open(&name.local_name, &attributes, line)?,
            XmlEvent::EndElement { .. } => translator.close()?,
            XmlEvent::Characters(_) | XmlEvent::CData(_) => {
                return Err(fault("text means nothing here".into(), "remove it"));
            }
            XmlEvent::Doctype { .. } => {
                return Err(fault("a DOCTYPE is not read".into(), "remove it"));
            }
            XmlEvent::EndDocument => break,
            _ => {}
        }
    }
    let Some(start) = translator.rules.len().checked_sub(1) else {
        return Err(Finding::new(
            file,
            None,
            "the file defines nothing",
            format!("start with <{ROOT}>"),
        ));
    };
    let mut table = Table::new(source, name, RuleId(start), translator.orders);
    table.summary = format!("A {ROOT}");
    Ok((Grammar::new(source, translator.rules)?, table))
}

impl Translator<'_> {
    fn open(
        &mut self,
        element: &str,
        attributes: &[OwnedAttribute],
        line: usize,
    ) -> Result<(), Finding> {
        let source = self.source;
        let fault = |message: String, mend: &str| Err(source.finding_at_line(line, message, mend));
        let known: &[&str] = match (element, self.groups.len()) {
            _ if self.in_leaf => {
                return fault(
                    format!("<{element}> stands inside an element that holds none"),
                    "use <subComponent>",
                );
            }
            (ROOT, 0) => &[],
            (_, 0) => {
                return fault(
                    format!("the root element is <{element}>"),
                    &format!("make it <{ROOT}>"),
                );
            }
            ("qualifierDefinition", 1) if self.rules.is_empty() => &["name", "caseSensitive"],
            ("qualifierDefinition", _) => {
                return fault(
                    "a qualifier is defined after a component".into(),
                    "move it to the top",
                );
            }
            ("numberComponent" | "stringComponent" | "subComponent", _) => {
                &["name", "prefix", "optional"]
            }
            _ => {
                let mend =
                    "use qualifierDefinition, numberComponent, stringComponent or subComponent";
                return fault(format!("the element <{element}> is unknown"), mend);
            }
        };
        if self.groups.len() > MAX_DEPTH
            || self.rules.len() >= MAX_RULES
            || self.qualifiers.len() >= MAX_RANKS
        {
            let limits =
                format!("{MAX_DEPTH} levels, {MAX_RULES} components and {MAX_RANKS} qualifiers");
            return fault(
                format!("the definition passes the limits of {limits}"),
                "shorten it",
            );
        }
        for OwnedAttribute { name, value } in attributes
            .iter()
            .filter(|attribute| attribute.name.prefix.is_none())
        {
            match name.local_name.as_str() {
                name if !known.contains(&name) => {
                    return fault(
                        format!("<{element}> has no attribute `{name}`"),
                        &format!("use only [{}]", known.join(", ")),
                    );
                }
                name @ ("optional" | "caseSensitive")
                    if !["true", "false", "1", "0"].contains(&value.trim()) =>
                {
                    return fault(format!("`{name}` cannot be {value:?}"), "use true or false");
                }
                _ => {}
            }
        }
        let text = |name| {
            attributes
                .iter()
                .find(|found| found.name.local_name == name)
                .map(|found| found.value.as_str())
        };
        let flag = |name| matches!(text(name).map(str::trim), Some("true" | "1"));
        let component = Component {
            name: text("name").map_or_else(
                || format!("component{}", self.rules.len() + 1),
                str::to_owned,
            ),
            prefix: text("prefix")
                .unwrap_or(if element == "subComponent" { "-" } else { "." })
                .to_owned(),
            has_own_prefix: text("prefix").is_some(),
            optional: flag("optional"),
            line,
        };
        self.in_leaf = !matches!(element, ROOT | "subComponent");
        match element {
            "qualifierDefinition" => {
                let Some(name) = text("name") else {
                    return fault("a qualifier has no name".into(), "give it one, even \"\"");
                };
                let case = if flag("caseSensitive") {
                    Case::Keep
                } else {
                    Case::Ignore
                };
                if self
                    .qualifiers
                    .iter()
                    .any(|(word, earlier)| earlier.fold(name) == *word)
                {
                    return fault(
                        format!("the qualifier {name:?} is defined twice"),
                        "remove one",
                    );
                }
                self.qualifiers.push((case.fold(name).into_owned(), case));
            }
            "numberComponent" => self.add(
                component,
                run_of("ASCII_DIGIT"),
                RuleOrder::new(OrderKind::Number, line),
            ),
            "stringComponent" => self.add_string(component),
            _ => self.groups.push(Group {
                component,
                members: Vec::new(),
            }),
        }
        Ok(())
    }

    /// A string is a run of letters, or a defined qualifier that has other characters too.
    fn add_string(&mut self, component: Component) {
        let mut others: Vec<_> = self
            .qualifiers
            .iter()
            .filter(|(word, _)| !word.bytes().all(|byte| byte.is_ascii_alphabetic()))
            .collect();
        others.sort_by_key(|(word, _)| std::cmp::Reverse(word.len()));
        let others = others.into_iter().map(|(word, case)| match case {
            Case::Keep => Expr::Text(word.clone()),
            Case::Ignore => Expr::Caseless(word.clone()),
        });
        let body = Expr::Choice(others.chain([run_of("ASCII_ALPHA")]).collect());
        let words = self.qualifiers.clone();
        let before_release = &words[..words
            .iter()
            .position(|(word, _)| word.is_empty())
            .unwrap_or(0)];
        let prerelease = Prerelease::Words(
            before_release
                .iter()
                .map(|(word, _)| word.clone())
                .collect(),
        );
        let text = TextOrder {
            case: Case::Ignore,
            others: words.len(),
            words,
            ..TextOrder::default()
        };
        let order = RuleOrder {
            prerelease,
            ..RuleOrder::new(OrderKind::Text(text), component.line)
        };
        self.add(component, body, order);
    }

    fn close(&mut self) -> Result<(), Finding> {
        if std::mem::take(&mut self.in_leaf) {
            return Ok(());
        }
        let Some(Group {
            mut component,
            members,
        }) = self.groups.pop()
        else {
            return Ok(());
        };
        if members.is_empty() {
            return Err(self.source.finding_at_line(
                component.line,
                "this element holds no component",
                "add one",
            ));
        }
        component.optional |= members.iter().all(|(member, _)| member.optional);
        // Whichever member comes first in a version needs no prefix: the group has its own.
        let slot = |(member, id): &(Component, RuleId)| {
            Expr::Sequence(vec![Expr::Text(member.prefix.clone()), Expr::Rule(*id)])
                .repeat((!member.optional).into(), Some(1))
        };
        let openers = members
            .iter()
            .position(|(member, _)| !member.optional)
            .map_or(members.len(), |required| required + 1);
        let from = |first: usize| {
            let (member, id) = &members[first];
            let prefix = member
                .has_own_prefix
                .then(|| Expr::Text(member.prefix.clone()).repeat(0, Some(1)));
            Expr::Sequence(
                prefix
                    .into_iter()
                    .chain([Expr::Rule(*id)])
                    .chain(members[first + 1..].iter().map(slot))
                    .collect(),
            )
        };
        let body = Expr::Choice((0..openers).map(from).collect());
        let order = RuleOrder::new(
            OrderKind::parts(&members.iter().map(|(_, id)| *id).collect::<Vec<_>>()),
            component.line,
        );
        self.add(component, body, order);
        Ok(())
    }

    fn add(&mut self, component: Component, body: Expr, order: RuleOrder) {
        let id = RuleId(self.rules.len());
        self.rules.push(Rule {
            name: component.name.clone(),
            body,
            silent: false,
            words: None,
            line: component.line,
        });
        self.orders.push(Some(order));
        if let Some(group) = self.groups.last_mut() {
            group.members.push((component, id));
        }
    }
}

fn run_of(class: &str) -> Expr {
    Expr::Choice(Expr::built_in(class).into_iter().collect()).repeat(1, None)
}

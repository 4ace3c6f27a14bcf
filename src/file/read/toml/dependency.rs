//! Reading `[dependency]`.

use super::value::Value;
use crate::authoring::DependencyStyle;
use crate::file::Finding;
use crate::file::grammar::Grammar;
use crate::file::run::matcher::Nodes;
use crate::file::run::program::{Program, Record};

pub(super) fn read(
    section: Value<'_>,
    grammar: &Grammar,
    has_forms: bool,
) -> Result<DependencyStyle, Finding> {
    section.allow(&["name", "line", "unbounded", "clause", "and", "or", "group"])?;
    let rule = match section.get("name") {
        Some(name) => name.rule(grammar)?,
        None => section.rule_named("package", grammar)?,
    };
    let names = Program::compile(grammar, rule, |_| Record::Nothing);
    let template = |key, place: &str| {
        section.optional(key, |value| match value.text()? {
            text if text.contains(place) && !text.contains(char::is_control) => Ok(text),
            _ => Err(value.fault(
                format!("`{key}` is not one line with `{place}` in it"),
                format!("write `{place}` where that stands"),
            )),
        })
    };
    let (line, clause) = (
        template("line", "{range}")?.unwrap_or("{range}"),
        template("clause", "{clause}")?,
    );
    if !line.contains("{name}") && clause.is_none_or(|clause| !clause.contains("{name}")) {
        return Err(section.fault(
            "the dependency lacks the package's name",
            "write `{name}` in `line` or in `clause`",
        ));
    }
    let mut style =
        DependencyStyle::new(line, move |name| names.run(name, &mut Nodes::new()).is_ok());
    if let Some(line) = template("unbounded", "{name}")? {
        style = style.unbounded(line);
    }
    let Some(clause) = clause else {
        return match ["and", "or", "group"]
            .into_iter()
            .find_map(|key| section.get(key))
        {
            Some(joint) => Err(joint.fault(
                format!("`{}` has nothing to join", joint.key),
                "add `clause`, or remove this key",
            )),
            None => Ok(style),
        };
    };
    let (Some(and), true) = (section.optional("and", Value::piece)?, has_forms) else {
        return Err(section.fault(
            "`clause` needs the forms of [ranges], and `and` to join them",
            "add those, or write the whole range in `line`",
        ));
    };
    style = style.each_clause(clause, and);
    if let Some(or) = section.optional("or", Value::piece)? {
        style = style.or(or);
    }
    Ok(match section.optional("group", Value::around)? {
        Some([before, after]) => style.grouped(&before, &after),
        None => style,
    })
}

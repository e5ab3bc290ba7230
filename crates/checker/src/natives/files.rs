//! The modules that read and write text: Json, IOUtils, CSV and SVG. None runs another program.

use std::fs::{self, OpenOptions};
use std::io::{ErrorKind, Write};

use serde_json::Value as Json;
use tlaps_eval::Value as Shown;

use super::{Native, changing, pure, random};
use crate::code::{self, Lambda};
use crate::machine::{Machine, Outcome};
use crate::value::Value;

pub static JSON: &[Native] = &[
    pure("ToJson", &[0], to_json),
    pure("ToJsonArray", &[0], to_json),
    pure("ToJsonObject", &[0], to_json),
    random("JsonSerialize", &[0, 0], |m, args, _| {
        write(m, args[0], &json(&m.names.export(args[1])).to_string(), false)
    }),
    random("ndJsonSerialize", &[0, 0], |m, args, _| {
        let lines =
            m.sequence(args[1])?.iter().map(|item| format!("{}\n", json(&m.names.export(*item))));
        write(m, args[0], &lines.collect::<String>(), false)
    }),
    random("JsonDeserialize", &[0], |m, args, _| {
        let value = read(m, args[0]).and_then(|text| parsed(m, &text))?;
        m.import(&value)
    }),
    random("ndJsonDeserialize", &[0], |m, args, _| {
        let text = read(m, args[0])?;
        let items = text.lines().filter(|line| !line.trim().is_empty()).map(|line| parsed(m, line));
        let items = items.collect::<Outcome<Vec<_>>>()?;
        m.import(&Shown::tuple(items))
    }),
];

pub static IO: &[Native] = &[
    pure("IOEnv", &[], |m, _, _| {
        let text = |text: std::ffi::OsString| Shown::string(&text.to_string_lossy());
        m.import(&Shown::function(
            std::env::vars_os().map(|(name, value)| (text(name), text(value))),
        ))
    }),
    pure("atoi", &[0], |m, args, _| match m.text(args[0])?.parse() {
        Ok(number) => m.number(Some(number)),
        Err(_) => Err(m.mismatch(args[0], "a numeral")),
    }),
    random("Serialize", &[0, 0, 0], |m, args, _| {
        let (text, options) = (m.text(args[0])?, m.names.export(args[2]).to_string());
        write(m, args[1], &text, options.contains("\"APPEND\""))?;
        m.import(&success(""))
    }),
    random("Deserialize", &[0, 0], |m, args, _| {
        read(m, args[0]).and_then(|it| m.import(&success(&it)))
    }),
    random("IOSerialize", &[0, 0, 0], unsupported),
    random("IODeserialize", &[0, 0], unsupported),
    random("IOExec", &[0], unsupported),
    random("IOEnvExec", &[0, 0], unsupported),
    random("IOExecTemplate", &[0, 0], unsupported),
    random("IOEnvExecTemplate", &[0, 0, 0], unsupported),
];

pub static CSV: &[Native] = &[
    changing("CSVWrite", &[0, 0, 0], |m, args, _| {
        let (mut line, values) = (m.text(args[0])?, m.sequence(args[1])?);
        for (value, number) in values.iter().zip(1..) {
            let shown = m.names.export(*value).to_string();
            line = line.replace(&format!("%{number}$s"), &shown).replacen("%s", &shown, 1);
        }
        write(m, args[2], &(line + "\n"), true)
    }),
    changing("CSVWriteRecord", &[0, 0, 0, 0], |m, args, _| {
        let (delimiter, values) = (m.text(args[1])?, m.values(args[0])?);
        let mut rows = Vec::new();
        if m.truth(args[2])? {
            rows.push(args[0].pairs().map(|(name, _)| m.text(name)).collect::<Outcome<Vec<_>>>()?);
        }
        rows.push(values.iter().map(|value| m.names.export(*value).to_string()).collect());
        write(
            m,
            args[3],
            &rows.iter().map(|row| row.join(&delimiter) + "\n").collect::<String>(),
            true,
        )
    }),
    random("CSVRead", &[0, 0, 0], |m, args, _| {
        let (columns, delimiter, text) =
            (m.sequence(args[0])?, m.text(args[1])?, read(m, args[2])?);
        let names = || columns.iter().map(|name| m.names.export(*name));
        let row =
            |line: &str| Shown::function(names().zip(line.split(&delimiter).map(Shown::string)));
        m.import(&Shown::tuple(text.lines().map(row)))
    }),
    changing("CSVRecords", &[0], |m, args, _| match fs::metadata(m.text(args[0])?) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Value::small(0)),
        _ => Ok(Value::count(read(m, args[0])?.lines().count())),
    }),
];

pub static SVG: &[Native] = &[
    pure("SVGElemToString", &[0], |m, args, _| markup(m, args[0]).map(|text| m.string(&text))),
    pure("NodeOfRingNetwork", &[0, 0, 0, 0, 0], |m, args, _| {
        let numbers = args.iter().map(|arg| m.integer(*arg).map(|it| it as f64));
        let [x, y, radius, node, count] = numbers.collect::<Outcome<Vec<_>>>()?[..] else {
            unreachable!("the arity was checked")
        };
        let angle = std::f64::consts::TAU * node / count;
        let point = [("x", x + radius * angle.cos()), ("y", y + radius * angle.sin())];
        m.import(&Shown::function(
            point.map(|(name, at)| (Shown::string(name), Shown::Int(at as i64))),
        ))
    }),
];

fn unsupported(m: &mut Machine, _: &[Value], _: &[Lambda]) -> Outcome {
    Err(m.fail("this operator of IOUtils is not supported"))
}

fn success(output: &str) -> Shown {
    let fields = [
        ("exitValue", Shown::Int(0)),
        ("stdout", Shown::string(output)),
        ("stderr", Shown::string("")),
    ];
    Shown::function(fields.map(|(name, value)| (Shown::string(name), value)))
}

fn read(m: &mut Machine, path: Value) -> Outcome<String> {
    let path = m.text(path)?;
    // A device or pipe might never end.
    let text = match fs::metadata(&path) {
        Ok(found) if !found.is_file() => Err(ErrorKind::InvalidInput.into()),
        _ => fs::read_to_string(&path),
    };
    text.map_err(|error| m.fail(format!("cannot read {path}: {error}")))
}

fn write(m: &mut Machine, path: Value, text: &str, appends: bool) -> Outcome {
    let path = m.text(path)?;
    if !m.world.may_write {
        return Err(m.fail(format!("only `model-check` writes files, such as {path}")));
    }
    let file =
        OpenOptions::new().create(true).write(true).append(appends).truncate(!appends).open(&path);
    let written = file.and_then(|mut file| file.write_all(text.as_bytes()));
    written.map(|()| Value::TRUE).map_err(|error| m.fail(format!("cannot write {path}: {error}")))
}

fn to_json(m: &mut Machine, args: &[Value], _: &[Lambda]) -> Outcome {
    Ok(m.string(&json(&m.names.export(args[0])).to_string()))
}

fn json(value: &Shown) -> Json {
    let text = |value: &Shown| {
        if let Shown::Str(text) = value { text.to_string() } else { value.to_string() }
    };
    match (value, value.as_sequence()) {
        (Shown::Bool(truth), _) => (*truth).into(),
        (Shown::Int(number), _) => (*number).into(),
        (Shown::Set(items), _) => items.iter().map(json).collect(),
        (_, Some(items)) => items.iter().map(json).collect(),
        (Shown::Function(function), _) => {
            function.pairs().map(|(x, y)| (text(x), json(y))).collect()
        }
        _ => text(value).into(),
    }
}

fn parsed(m: &mut Machine, text: &str) -> Outcome<Shown> {
    fn convert(json: &Json) -> Option<Shown> {
        Some(match json {
            Json::Null => return None,
            Json::Bool(truth) => Shown::Bool(*truth),
            Json::Number(number) => Shown::Int(number.as_i64()?),
            Json::String(text) => Shown::string(text),
            Json::Array(items) => {
                Shown::tuple(items.iter().map(convert).collect::<Option<Vec<_>>>()?)
            }
            Json::Object(fields) => {
                let field =
                    |(name, value): (&String, &Json)| Some((Shown::string(name), convert(value)?));
                Shown::function(fields.iter().map(field).collect::<Option<Vec<_>>>()?)
            }
        })
    }
    let json =
        serde_json::from_str(text).map_err(|error| m.fail(format!("this is not JSON: {error}")))?;
    convert(&json).ok_or_else(|| m.fail("JSON's null and fractions have no value in TLA+"))
}

fn markup(m: &mut Machine, element: Value) -> Outcome<String> {
    let escaped = |m: &mut Machine, value: Value| {
        let text = m.text(value)?.replace('&', "&amp;");
        Ok(text.replace('<', "&lt;").replace('>', "&gt;").replace('\'', "&apos;"))
    };
    let field = |m: &mut Machine, name: &str| {
        let name = m.string(name);
        code::apply(m, element, name)
    };
    let name = field(m, "name").and_then(|name| escaped(m, name))?;
    let mut text = format!("<{name}");
    for (attribute, value) in field(m, "attrs")?.pairs() {
        text += &format!(" {}='{}'", escaped(m, attribute)?.replace('_', "-"), escaped(m, value)?);
    }
    text.push('>');
    for (_, child) in field(m, "children")?.pairs() {
        text += &markup(m, child)?;
    }
    let inner = field(m, "innerText").and_then(|inner| escaped(m, inner))?;
    Ok(format!("{text}{inner}</{name}>"))
}

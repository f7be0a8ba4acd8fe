//! The `key = value` form of a code file.

use crate::code::notation::Notation;
use crate::code::{Code, Matrix, Origin, Role};
use crate::error::{Error, Result, quoted};

pub(super) fn parse(text: &str, stem: &str) -> Result<Code> {
    let bad = |what: &str| {
        Error::new(
            format!("cannot read {}", quoted(what)),
            "see docs/file-formats.md",
        )
    };
    let number = |text: &str| text.parse::<usize>().map_err(|_| bad(text));
    let role = |text: &str| match text.split_at_checked(1) {
        Some(("d", index)) => number(index).map(Role::Data),
        Some(("c", index)) => number(index).map(Role::Check),
        _ => Err(bad(text)),
    };
    let lines = text
        .lines()
        .filter_map(|line| line.split('#').next()?.split_once('='));
    let entries: Vec<(&str, &str)> = lines
        .map(|(key, value)| (key.trim(), value.trim()))
        .collect();
    let get = |name: &str| {
        entries
            .iter()
            .find(|(key, _)| *key == name)
            .map(|(_, value)| *value)
    };
    let data_bits = number(get("data_bits").unwrap_or(""))?;
    let equations: Vec<&str> = (0..).map_while(|index| get(&format!("c{index}"))).collect();
    let mut matrix = Matrix::systematic(vec![0; data_bits], equations.len());
    for (index, equation) in equations.iter().enumerate() {
        for term in equation
            .split('^')
            .map(str::trim)
            .filter(|&term| term != "0")
        {
            let column = match term {
                "1" => &mut matrix.odd,
                _ => match role(term)? {
                    Role::Data(bit) => &mut matrix.data_columns[bit],
                    Role::Check(bit) => &mut matrix.check_columns[bit],
                },
            };
            *column ^= 1 << index;
        }
    }
    let list = |name| get(name).map(|value| value.split_whitespace().rev());
    if let Some(word) = list("word") {
        matrix.word = word.map(role).collect::<Result<_>>()?;
    }
    let notation = Notation {
        positions: list("positions")
            .map(|list| list.map(number).collect())
            .transpose()?,
        labels: list("labels").map(|list| list.map(str::to_owned).collect()),
    };
    let code = Code::from_matrix(matrix, notation, Origin::Custom(stem.to_owned()))?;
    Ok(if get("corrects") == Some("0") {
        code.detect_only()
    } else {
        code
    })
}

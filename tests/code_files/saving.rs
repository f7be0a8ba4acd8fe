//! What happens to a text file on its way to eccgen, for the tests of every reader.

use crate::common::{Ran, Random, Sandbox, source_path};

pub fn fixture(name: &str) -> String {
    std::fs::read_to_string(source_path("tests/fixtures").join(name)).unwrap()
}

/// Requires `command`, which reads the file `name`, to print the same however `text` is saved.
#[track_caller]
pub fn assert_reads_as_saved(
    name: &str,
    text: &str,
    command: &str,
    result: fn(&Sandbox, Ran) -> String,
) {
    let read = |how: &str, bytes: &[u8]| {
        let sandbox = Sandbox::new();
        sandbox.write(name, bytes);
        let ran = sandbox.eccgen(command);
        assert_eq!(ran.status, Some(0), "{name} with {how}: {ran}");
        result(&sandbox, ran)
    };
    let clean = read("no change", text.as_bytes());
    assert!(!clean.is_empty());
    for (how, bytes) in as_people_save(text) {
        assert_eq!(read(how, &bytes), clean, "{name} with {how}");
    }
}

fn as_people_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    vec![
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("a BOM", windows.clone().into()),
        ("UTF-16LE", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&windows, u16::to_be_bytes)),
        ("UTF-16 without a BOM", utf16(text, u16::to_le_bytes)),
        ("upper case", text.to_uppercase().into()),
        ("lower case", text.to_lowercase().into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{A0}").into()),
        ("blank rows", text.replace('\n', " \n\n,,\n").into()),
        ("trailing commas", text.replace('\n', ",\n").into()),
        ("no last newline", text.trim_end().into()),
        ("a title", format!("Lab 10, Zoë's memory\n{text}").into()),
    ]
}

/// `text` with a few pieces cut, repeated or replaced.
pub fn damaged(text: &str, random: &mut Random) -> Vec<u8> {
    let pieces = "0|1|2|\n| |,|;|:|=|^|[|]|..|@|-|%|#|//|/*|'|\"|_|x|d|c|é|⊕|\0|xor|c63|d16383|\
                  ffffffff|4294967296|18446744073709551615|99999999999999999999999|Columns|END";
    let pieces: Vec<&str> = pieces.split('|').collect();
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..=random.below(3) {
        let start = random.below(bytes.len() + 1);
        let longest = [1, 3, 30, 300][random.below(4)];
        let end = bytes.len().min(start + random.below(longest + 1));
        let replacement = match random.below(6) {
            0 => Vec::new(),
            1 => bytes[start..end].repeat(2),
            2 => vec![random.next() as u8],
            _ => pieces[random.below(pieces.len())].into(),
        };
        bytes.splice(start..end, replacement);
    }
    bytes
}

/// Runs `command` on damaged copies of `text`. Each must work, or be refused by name with nothing
/// written.
#[track_caller]
pub fn assert_survives_damage(name: &str, text: &str, command: &str) {
    const ROUNDS: usize = 150;
    let mut random = Random(text.len() as u64);
    let mut refused = 0;
    for _ in 0..ROUNDS {
        let (sandbox, bytes) = (Sandbox::new(), damaged(text, &mut random));
        sandbox.write(name, &bytes);
        let ran = sandbox.eccgen(command);
        let input = String::from_utf8_lossy(&bytes);
        assert!(matches!(ran.status, Some(0 | 2)), "{ran}\non {input:?}");
        if ran.status == Some(2) {
            ran.refuses(name);
            assert_eq!(sandbox.list("."), [name], "on {input:?}");
            refused += 1;
        }
    }
    assert!(0 < refused && refused < ROUNDS, "{refused} were refused");
}

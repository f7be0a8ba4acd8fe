//! The families' matrices: what they promise, and that they never change.

use std::collections::HashSet;
use std::fmt::Write;

use eccgen::{BitOrder, Code, Layout, Parity, Status, Word};
use sha2::{Digest, Sha256};

use crate::common::{Random, Sandbox, source_path};

const FAMILIES: [&str; 5] = ["parity", "hamming", "secded", "hsiao", "panchenko"];

/// The widths on both sides of each step in check bits past 1024, and the widest.
const LATER_STEPS: [usize; 9] = [2036, 2037, 4083, 4084, 8178, 8179, 16369, 16370, 16384];

/// The syndrome of an error in each codeword bit.
fn columns(code: &Code) -> Vec<u128> {
    let mut word = code.encode(&Word::zero(code.data_bits())).unwrap();
    let column = |bit| {
        word.flip(bit);
        let syndrome = code.decode(&word).unwrap().syndrome;
        word.flip(bit);
        syndrome.to_u128().unwrap()
    };
    (0..code.code_bits()).map(column).collect()
}

fn choose(n: usize, k: usize) -> usize {
    (0..k).fold(1, |product, i| product * n.saturating_sub(i) / (i + 1))
}

#[test]
fn hsiao_has_the_fewest_check_bits_and_ones_and_balanced_rows() {
    for width in (1..=1024).chain(LATER_STEPS) {
        let code = Code::new("hsiao", width).unwrap();
        let checks = (1..)
            .find(|checks| 1 << (checks - 1) >= width + checks)
            .unwrap();
        assert_eq!(code.check_bits(), checks, "width {width}");

        let columns = columns(&code);
        let weights = (1..=checks)
            .step_by(2)
            .flat_map(|weight| vec![weight; choose(checks, weight)]);
        let fewest_ones: usize = weights.take(width + checks).sum();
        let rows: Vec<usize> = (0..checks)
            .map(|row| {
                columns
                    .iter()
                    .filter(|&column| column >> row & 1 == 1)
                    .count()
            })
            .collect();
        assert_eq!(rows.iter().sum::<usize>(), fewest_ones, "width {width}");
        assert!(
            rows.iter().max().unwrap() - rows.iter().min().unwrap() <= 1,
            "width {width}: {rows:?}"
        );
        assert!(
            columns.iter().all(|column| column.count_ones() % 2 == 1),
            "width {width}"
        );
        assert_eq!(
            columns.iter().collect::<HashSet<_>>().len(),
            columns.len(),
            "width {width}"
        );
    }
    assert_eq!(Code::new("hsiao", 57).unwrap().check_bits(), 7);
}

/// The Hsiao rule as docs/codes.md states it, with no thought for speed.
fn hsiao_by_the_manual(width: usize, checks: usize) -> Vec<u128> {
    let has = |column: u128, row: usize| column >> row & 1 == 1;
    let next_of_its_weight = |&column: &u128| {
        let carried = column + (column & column.wrapping_neg());
        let next = carried | (column ^ carried) >> (column.trailing_zeros() + 2);
        (next >> checks == 0).then_some(next)
    };
    let (mut columns, mut rows) = (Vec::new(), vec![0; checks]);
    let mut classes = (3..).step_by(2).map(|weight| (1 << weight) - 1);
    let mut free = Vec::new();
    while columns.len() < width {
        if free.is_empty() {
            free.extend(std::iter::successors(classes.next(), next_of_its_weight));
        }
        let ones_so_far = |mut column: u128| {
            let mut sum = 0;
            while column != 0 {
                sum += rows[column.trailing_zeros() as usize];
                column &= column - 1;
            }
            sum
        };
        let best = (0..free.len()).min_by_key(|&at| (ones_so_far(free[at]), free[at]));
        let column = free.swap_remove(best.unwrap());
        (0..checks).for_each(|row| rows[row] += usize::from(has(column, row)));
        columns.push(column);
    }
    loop {
        columns.sort_by_key(|&column| (column.count_ones(), column));
        let first_with = |weight: Option<&usize>| rows.iter().position(|it| Some(it) == weight);
        let heavy = first_with(rows.iter().max()).unwrap();
        let light = first_with(rows.iter().min()).unwrap();
        if rows[heavy] - rows[light] <= 1 {
            return columns;
        }
        let moved = |column: u128| column ^ 1 << heavy ^ 1 << light;
        let can_move =
            |&it: &u128| has(it, heavy) && !has(it, light) && !columns.contains(&moved(it));
        let at = columns.iter().position(can_move).unwrap();
        columns[at] = moved(columns[at]);
        (rows[heavy], rows[light]) = (rows[heavy] - 1, rows[light] + 1);
    }
}

fn hsiao_with(width: usize, checks: usize) -> Code {
    let builder = Code::builder("hsiao").width(width).check_bits(checks);
    builder.build().unwrap()
}

#[test]
fn spare_check_bits_follow_the_hsiao_rule() {
    let narrow = (2..=40).flat_map(|width| {
        let least = Code::new("hsiao", width).unwrap().check_bits();
        (least..=14.min(3 * width)).map(move |checks| (width, checks))
    });
    let wide = [
        (64, 9),
        (64, 16),
        (128, 10),
        (128, 16),
        (256, 12),
        (512, 12),
        (600, 16),
        (22, 64),
        (50, 33),
    ];
    for (width, checks) in narrow.chain(wide) {
        let mut expected = hsiao_by_the_manual(width, checks);
        expected.extend((0..checks).map(|row| 1 << row));
        assert_eq!(
            columns(&hsiao_with(width, checks)),
            expected,
            "{width} + {checks}"
        );
    }
}

/// Users' memories hold these codewords. If this fails, undo the change; never update the digests.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_matrices_with_spare_check_bits_are_frozen() {
    let found = [
        digest(9..=64, |checks| hsiao_with(64, checks)),
        digest([16, 20, 32].into_iter(), |checks| hsiao_with(2048, checks)),
        digest([17, 47, 64].into_iter(), |checks| hsiao_with(16384, checks)),
    ];
    assert_eq!(
        found,
        [
            "5ec19d59cd7180661c99532eb8bf116a26b535fc9215e9f5f678138408cd073f",
            "7b4d7819691eeca11fe982f8d02c3f2b85f1e8db4e09dca713118f5c59145087",
            "884233eea594c982a5bc31c0d8191702d4e0ffe4b9450c91e1dca47a3195ae78"
        ]
    );
}

#[test]
fn the_fewest_check_bits_give_the_same_files_as_no_option() {
    let sandbox = Sandbox::new();
    let generate = "generate --code hsiao --width 16 --lanes 2 --target plain -o";
    sandbox.eccgen(&format!("{generate} a")).succeeds();
    sandbox
        .eccgen(&format!("{generate} b --check-bits 10"))
        .succeeds();
    assert_eq!(
        sandbox.read("a/hsiao_26_16.json"),
        sandbox.read("b/hsiao_26_16.json")
    );
}

#[test]
fn spare_check_bits_that_cannot_apply_are_refused() {
    let sandbox = Sandbox::new();
    for (options, problem) in [
        ("--code secded --check-bits 9", "choose --code hsiao"),
        ("--code 74630 --check-bits 6", "choose --code hsiao"),
        (
            "--code hsiao --width 64 --check-bits 7",
            "at least 8 check bits",
        ),
        (
            "--code hsiao --width 64 --check-bits 0",
            "at least 8 check bits",
        ),
        ("--code hsiao --width 64 --check-bits 65", "at most 64"),
        ("--code hsiao --width 4 --check-bits 13", "at most 12"),
        (
            "--code hsiao --width 56 --address-bits 2 --check-bits 7",
            "at least 8 check bits",
        ),
        (
            "--code hsiao --width 64 --lanes 2 --check-bits 8",
            "at least 14 check bits",
        ),
        (
            "--code hsiao --width 64 --interleave 2 --check-bits 15",
            "a multiple of 2",
        ),
    ] {
        sandbox.eccgen(&format!("info {options}")).refuses(problem);
    }
}

#[test]
fn spare_check_bits_reach_every_command() {
    let sandbox = Sandbox::new();
    let code = "--code hsiao --check-bits 8";
    let word = hsiao_with(8, 8).encode(&Word::from_u128(8, 0xC4)).unwrap();
    let encoded = sandbox.eccgen(&format!("encode {code} 11000100"));
    encoded.succeeds().prints(&word.to_string());
    let decoded = sandbox.eccgen(&format!("decode {code} {word}"));
    decoded.succeeds().prints("11000100  ok");
    sandbox.eccgen(&format!("generate {code}")).succeeds();
    sandbox.eccgen("sim hsiao_16_8").succeeds();
    sandbox.eccgen("prove hsiao_16_8").succeeds();
    let files = sandbox.rtl_files("hsiao_16_8").join(" ");
    let checked = sandbox.eccgen(&format!("check {files}"));
    checked.succeeds().prints("--check-bits 8");
}

#[test]
fn the_distance_is_as_claimed() {
    for width in (1..=160).chain([247, 248, 310, 311, 502, 503, 629, 630, 1024]) {
        for family in FAMILIES {
            let columns = columns(&Code::new(family, width).unwrap());
            let distinct: HashSet<u128> = columns.iter().copied().collect();
            assert!(
                !distinct.contains(&0),
                "{family} {width} misses a single error"
            );
            assert!(
                family == "parity" || distinct.len() == columns.len(),
                "{family} {width}"
            );
            let mut doubles = (0..columns.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
            let miscorrects = doubles.any(|(i, j)| distinct.contains(&(columns[i] ^ columns[j])));
            assert_eq!(miscorrects, family == "hamming", "{family} {width}");
        }
    }
}

#[test]
fn few_triple_errors_are_miscorrected() {
    // Four times the number of codewords of weight 4.
    for (family, width, most) in [
        ("panchenko", 32, 4 * 1071),
        ("panchenko", 64, 4 * 6654),
        ("hsiao", 32, 4 * 1363),
        ("hsiao", 64, 4 * 8392),
    ] {
        let columns = columns(&Code::new(family, width).unwrap());
        let triples = (0..columns.len())
            .flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| (i, j, k))));
        let miscorrected =
            triples.filter(|&(i, j, k)| columns.contains(&(columns[i] ^ columns[j] ^ columns[k])));
        assert_eq!(miscorrected.count(), most, "{family} {width}");
    }
}

#[test]
fn panchenko_says_when_it_takes_a_check_bit_more() {
    let sandbox = Sandbox::new();
    sandbox
        .eccgen("generate --code panchenko --width 16")
        .succeeds()
        .notes("one more than hsiao");
    assert_eq!(
        sandbox
            .eccgen("generate --code panchenko --width 32")
            .succeeds()
            .stderr,
        ""
    );
}

#[test]
fn no_inversion_changes_a_verdict() {
    let mut random = Random(3);
    for (family, width) in FAMILIES
        .into_iter()
        .flat_map(|family| [1, 4, 8, 11].map(|width| (family, width)))
    {
        let checks = Code::new(family, width).unwrap().check_bits();
        for parity in (0..1 << checks)
            .map(Parity::Invert)
            .chain([Parity::Even, Parity::Odd])
        {
            let code = Code::builder(family)
                .width(width)
                .parity(parity)
                .build()
                .unwrap();
            let data = random.word(width);
            let mut word = code.encode(&data).unwrap();
            assert_eq!(code.decode(&word).unwrap().status, Status::Ok);
            for bit in 0..code.code_bits() {
                word.flip(bit);
                let read = code.decode(&word).unwrap();
                match family {
                    "parity" => assert_eq!(read.status, Status::Uncorrectable),
                    _ => assert_eq!((read.status, &read.data), (Status::Corrected, &data)),
                }
                word.flip(bit);
            }
        }
    }
}

#[test]
fn invert_auto_takes_the_smallest_mask_that_flags_a_stuck_bus() {
    for (family, width) in FAMILIES
        .into_iter()
        .flat_map(|family| (1..=40).map(move |width| (family, width)))
    {
        let build = |parity| Code::builder(family).width(width).parity(parity).build();
        let stuck = |code: &Code, digit: &str| {
            code.decode(&digit.repeat(code.code_bits()).parse().unwrap())
                .unwrap()
        };
        let flags_both = |code: &Code| {
            ["0", "1"]
                .iter()
                .all(|digit| stuck(code, digit).status == Status::Uncorrectable)
        };
        let smallest = (0..)
            .map_while(|mask| build(Parity::Invert(mask)).ok())
            .find(flags_both);
        let mask = |code: Code| stuck(&code, "0").syndrome;
        assert_eq!(
            build(Parity::InvertAuto).ok().map(mask),
            smallest.map(mask),
            "{family} {width}"
        );
    }
}

#[test]
fn the_indexed_layout_has_position_p_in_bit_p() {
    let mut random = Random(11);
    for width in 1..=130 {
        let builder = Code::builder("secded").width(width).layout(Layout::Indexed);
        let data = random.word(width);
        let word = builder.build().unwrap().encode(&data).unwrap();
        let ones = || (0..word.width()).filter(|&place| word.bit(place));
        assert_eq!(ones().fold(0, |sum, place| sum ^ place), 0, "{width}");
        assert_eq!(ones().count() % 2, 0, "{width}");
        let data_places = (3..word.width()).filter(|place| !place.is_power_of_two());
        let stored = data_places.map(|place| word.bit(place));
        assert!(stored.eq((0..width).map(|bit| data.bit(bit))), "{width}");
    }
}

#[test]
fn the_indexed_layout_refuses_what_cannot_apply_and_is_saved_whole() {
    let sandbox = Sandbox::new();
    for (options, problem) in [
        ("--code hamming", "only to secded"),
        ("--code hsiao", "only to secded"),
        ("--code 74630", "whose codewords are fixed"),
        ("--bit-order msb-first", "leave out --bit-order"),
    ] {
        sandbox
            .eccgen(&format!("info --layout indexed {options}"))
            .refuses(problem);
    }
    sandbox
        .eccgen("generate --layout indexed --bit-order lsb-first --name x")
        .succeeds();
    for code in ["--layout indexed", "--code-file x/x.code"] {
        let decoded = sandbox.eccgen(&format!("decode {code} --explain 0000000000001"));
        assert!(
            decoded.stdout.contains("position 0 (P0, code[0])"),
            "{code}"
        );
    }
}

/// A digest of the columns, and of a codeword for the order of the data bits, at each of `widths`.
fn digest(widths: impl Iterator<Item = usize>, build: impl Fn(usize) -> Code) -> String {
    let mut hash = Sha256::new();
    for width in widths {
        let code = build(width);
        hash.update(format!(
            "{:?} {}\n",
            columns(&code),
            code.encode(&Random(width as u64).word(code.data_bits()))
                .unwrap()
        ));
    }
    format!("{:x}", hash.finalize())
}

/// Users' memories hold these codewords. If this fails, undo the change; never update the file.
#[test]
fn the_matrices_are_frozen() {
    let mut found = String::new();
    for family in FAMILIES {
        let widths = (1..=300).chain([512, 1000, 1024, 2048, 4096, 12000, 16384]);
        writeln!(
            found,
            "{} {family}",
            digest(widths, |width| Code::new(family, width).unwrap())
        )
        .unwrap();
    }
    for family in ["hamming", "secded"] {
        for order in [BitOrder::MsbFirst, BitOrder::LsbFirst] {
            for layout in [Layout::Interleaved, Layout::Separate] {
                let builder = Code::builder(family)
                    .bit_order(order)
                    .layout(layout)
                    .parity(Parity::Odd);
                let digest = digest(1..=130, |width| {
                    builder.clone().width(width).build().unwrap()
                });
                writeln!(found, "{digest} {family} odd {order:?} {layout:?}").unwrap();
            }
        }
    }
    for parity in [Parity::Even, Parity::Odd] {
        let builder = Code::builder("secded")
            .layout(Layout::Indexed)
            .parity(parity);
        let widths = (1..=130).chain([1024, 16384]);
        let digest = digest(widths, |width| {
            builder.clone().width(width).build().unwrap()
        });
        writeln!(found, "{digest} secded {parity:?} Indexed").unwrap();
    }
    let pinned = std::fs::read_to_string(source_path("tests/frozen-matrices.txt")).unwrap();
    assert!(
        found == pinned.replace("\r\n", "\n"),
        "the digests are now:\n{found}"
    );
}

#[test]
fn the_manuals_panchenko_table_gives_the_columns_of_the_code() {
    let code = Code::new("panchenko", 8).unwrap();
    let rows = include_str!("../docs/codes.md").lines();
    let cells = rows.flat_map(|row| row.split('|'));
    let entries = cells.filter_map(|cell| cell.trim().strip_prefix('`')?.split_once("` "));
    let mut places = Vec::new();
    for (column, bit) in entries.filter(|(column, _)| column.starts_with(['0', '1'])) {
        let first = if bit.starts_with('c') { 8 } else { 0 };
        let place = first + bit[1..].parse::<usize>().unwrap();
        let mut word = Word::zero(14);
        word.flip(place);
        assert_eq!(
            code.decode(&word).unwrap().syndrome,
            column.parse().unwrap(),
            "{bit}"
        );
        places.push(place);
    }
    places.sort_unstable();
    assert_eq!(places, Vec::from_iter(0..14));
}

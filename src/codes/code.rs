//! A checked matrix, with the errors that it corrects and the names of its bits.

use std::sync::{Arc, OnceLock};

use super::error_model::{Clash, ErrorModel};
use super::lanes::LaneMap;
use super::matrix::{Matrix, Role, in_no_equation};
use super::notation::Notation;
use super::options::CodeOptions;
use super::strength::{Corrects, Sharing, Strength};
use crate::bits::error::{Error, Result};
use crate::bits::linear::Span;
use crate::bits::syndrome::Syndrome;
use crate::bits::word::ones;

/// Where a code came from. This gives the code its name, and no behaviour may depend on it.
#[derive(Debug, Clone)]
pub(crate) enum Origin {
    /// A family or preset, with the options that rebuild it.
    Named(CodeOptions),
    /// A code file with this stem, or a code recovered from samples or Verilog.
    Custom(String),
}

/// An error-correcting code: its parity equations and the order of the bits in a codeword.
///
/// ```
/// use eccgen::{Code, Status, Word};
///
/// let code = Code::new("secded", 8)?;
/// let mut stored = code.encode(&Word::from_u128(8, 0xC4))?;
/// assert_eq!(stored.to_string(), "0011100101001");
///
/// stored.flip(8);
/// let read = code.decode(&stored)?;
/// assert_eq!((read.status, read.data.to_u128()), (Status::Corrected, Some(0xC4)));
/// # Ok::<(), eccgen::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Code {
    matrix: Matrix,
    origin: Origin,
    notation: Notation,
    data_places: Vec<usize>,
    check_places: Vec<usize>,
    /// For each equation, the check bits that flip it and no other.
    check_solutions: Vec<u64>,
    errors: Arc<ErrorModel>,
    lanes: Option<Arc<Lanes>>,
    /// This takes long to find for a wide code, and many headers state it.
    strength: OnceLock<Strength>,
    /// Made on demand, and dropped whenever this code changes.
    detector: OnceLock<Box<Self>>,
}

/// The lanes of a code. They all have the same equations.
#[derive(Debug)]
pub(crate) struct Lanes {
    /// The code of one lane, which has no lanes itself.
    pub code: Code,
    pub map: LaneMap,
}

impl Code {
    /// Checks `matrix`. The code corrects single errors if it can tell them all apart.
    pub(crate) fn from_matrix(matrix: Matrix, notation: Notation, origin: Origin) -> Result<Self> {
        if let Some(bit) = matrix
            .word
            .iter()
            .find(|&&bit| matrix.column(bit).is_zero())
        {
            return Err(in_no_equation(bit));
        }
        let span = Span::of(matrix.check_columns.iter().map(|column| column.number()));
        let check_solutions = (0..matrix.check_columns.len())
            .map(|equation| span.express(1 << equation))
            .collect::<Option<_>>()
            .ok_or_else(|| {
                Error::input(
                    "the equations do not give the check bits one solution",
                    "look for check bits that are defined by each other",
                )
            })?;
        let mut data_places = vec![0; matrix.data_columns.len()];
        let mut check_places = vec![0; matrix.check_columns.len()];
        for (place, &role) in matrix.word.iter().enumerate() {
            match role {
                Role::Data(index) => data_places[index] = place,
                Role::Check(index) => check_places[index] = place,
            }
        }
        let errors = error_model(&matrix, Corrects::OneBit, None)
            .or_else(|_| error_model(&matrix, Corrects::Nothing, None))
            .expect("no errors, so no two clash");
        Ok(Self {
            matrix,
            origin,
            notation,
            data_places,
            check_places,
            check_solutions,
            errors: Arc::new(errors),
            lanes: None,
            strength: OnceLock::new(),
            detector: OnceLock::new(),
        })
    }

    /// The same codewords, with every error flagged and none corrected.
    pub(crate) fn detect_only(self) -> Self {
        let code = self.correcting(Corrects::Nothing);
        code.expect("no errors, so no two clash")
    }

    /// The same codewords, with the errors of `shape` corrected in each lane.
    pub(crate) fn correcting(mut self, shape: Corrects) -> Result<Self, Clash> {
        if let Some(Lanes { code, map }) = self.lanes() {
            let (code, map) = (code.clone().correcting(shape)?, map.clone());
            self.lanes = Some(Arc::new(Lanes { code, map }));
        }
        let map = self.lanes().map(|lanes| &lanes.map);
        self.errors = Arc::new(error_model(&self.matrix, shape, map)?);
        self.strength.take();
        self.detector.take();
        Ok(self)
    }

    /// A wider code, each lane of which is this one. This one must have no lanes.
    pub(crate) fn in_lanes(self, sharing: Sharing) -> Result<Self> {
        if sharing.lanes() == 1 {
            return Ok(self);
        }
        let shape = self.errors.shape();
        let map = LaneMap::new(&self.matrix, shape, sharing)?;
        let whole = Self::from_matrix(map.matrix(), Notation::default(), self.origin.clone())?;
        let errors = error_model(&whole.matrix, shape, Some(&map));
        Ok(Self {
            errors: Arc::new(errors.expect("lanes share no equation")),
            lanes: Some(Arc::new(Lanes { code: self, map })),
            ..whole
        })
    }

    pub(crate) fn lanes(&self) -> Option<&Lanes> {
        self.lanes.as_deref()
    }

    /// The code of one lane, which is this code if it has no lanes.
    pub(crate) fn lane(&self) -> &Self {
        self.lanes().map_or(self, |lanes| &lanes.code)
    }

    pub(crate) fn sharing(&self) -> Option<Sharing> {
        self.lanes().map(|lanes| lanes.map.sharing)
    }

    /// Whether it has no lanes and no address, and corrects no more than one bit.
    pub(crate) fn is_basic(&self) -> bool {
        !self.errors.shape().has_several_bits() && self.lanes.is_none() && self.address_bits() == 0
    }

    /// Refuses a code that is not [basic](Code::is_basic). `job` is what cannot take it.
    pub(crate) fn check_is_basic(&self, job: &str, cure: &str) -> Result<()> {
        if self.is_basic() {
            return Ok(());
        }
        let unusual = match (self.sharing(), self.address_bits()) {
            (Some(_), _) => "has lanes",
            (None, 1..) => "has address bits",
            (None, 0) => "corrects errors of several bits",
        };
        let problem = format!("{} {unusual}, which {job} does not handle", self.title());
        Err(Error::inapplicable(problem, cure))
    }

    /// The same code, in which just the equations of `odd` are odd. It must have no lanes.
    pub(crate) fn with_odd(mut self, odd: Syndrome) -> Self {
        self.matrix.odd = odd;
        self.detector.take();
        self
    }

    /// The same code, with other names for its bits.
    pub(crate) fn with_notation(mut self, notation: Notation) -> Self {
        self.detector.take();
        Self { notation, ..self }
    }

    pub(super) fn with_origin(mut self, origin: Origin) -> Self {
        self.detector.take();
        Self { origin, ..self }
    }

    /// The number of data bits, k.
    pub fn data_bits(&self) -> usize {
        self.data_places.len()
    }

    /// The number of check bits, r, which is also the width of the syndrome.
    pub fn check_bits(&self) -> usize {
        self.check_places.len()
    }

    /// The number of bits in a codeword, n = k + r.
    pub fn code_bits(&self) -> usize {
        self.matrix.word.len()
    }

    /// The number of address bits that are in the equations but not in the codeword. Most codes
    /// have none.
    pub fn address_bits(&self) -> usize {
        self.matrix.address_columns.len()
    }

    /// The equations that `address` flips. It must fit in [`Code::address_bits`].
    pub(crate) fn address_syndrome(&self, address: u64) -> Syndrome {
        (ones(address).map(|bit| self.matrix.address_columns[bit])).sum()
    }

    pub(crate) fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.origin
    }

    /// What codeword bit `place` holds.
    pub(crate) fn role(&self, place: usize) -> Role {
        self.matrix.word[place]
    }

    /// The codeword bit that holds `role`.
    pub(crate) fn place(&self, role: Role) -> usize {
        match role {
            Role::Data(index) => self.data_places[index],
            Role::Check(index) => self.check_places[index],
        }
    }

    /// The syndrome of an error in codeword bit `place`.
    pub(crate) fn column(&self, place: usize) -> Syndrome {
        self.matrix.column(self.role(place))
    }

    /// The columns, from codeword bit 0 up.
    pub(crate) fn columns(&self) -> impl Iterator<Item = Syndrome> + Clone + '_ {
        (0..self.code_bits()).map(|place| self.column(place))
    }

    /// The indices of the codeword bits as they are printed, from the top one down.
    pub(crate) fn places_from_top(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        (0..self.code_bits()).rev()
    }

    /// The codeword bits in an equation: data bits, then check bits, each ascending.
    pub(crate) fn equation(&self, equation: usize) -> impl Iterator<Item = Role> + '_ {
        let data = (0..self.data_bits()).map(Role::Data);
        let roles = data.chain((0..self.check_bits()).map(Role::Check));
        roles.filter(move |&role| self.matrix.column(role).has(equation))
    }

    pub(crate) fn is_odd(&self, equation: usize) -> bool {
        self.matrix.odd.has(equation)
    }

    /// The check bits, bit i for check bit i, that flip just the equations of `syndrome`.
    pub(crate) fn checks_for(&self, syndrome: Syndrome) -> u64 {
        syndrome.equations().fold(0, |checks, equation| {
            checks ^ self.check_solutions[equation]
        })
    }

    /// Whether some equation holds a check bit besides its own.
    pub(crate) fn has_chained_checks(&self) -> bool {
        (0..)
            .zip(&self.matrix.check_columns)
            .any(|(own, &column)| column != Syndrome::of(own))
    }

    /// The syndromes of the all-0 word and of the all-1 word, at address 0.
    pub(crate) fn stuck_bus_syndromes(&self) -> [Syndrome; 2] {
        [self.matrix.odd, self.matrix.odd ^ self.columns().sum()]
    }

    pub(crate) fn errors(&self) -> &ErrorModel {
        &self.errors
    }

    pub(super) fn known_strength(&self) -> &OnceLock<Strength> {
        &self.strength
    }

    pub(super) fn known_detector(&self) -> &OnceLock<Box<Self>> {
        &self.detector
    }

    /// Whether any error is corrected, and not only detected.
    pub(crate) fn corrects(&self) -> bool {
        !self.errors.corrected().is_empty()
    }

    /// The equations solved for the check bits: each then has its own check bit and no other.
    pub(crate) fn solved(&self) -> Matrix {
        let solve = |&column: &Syndrome| Syndrome::from_number(self.checks_for(column));
        let columns = self.matrix.data_columns.iter().map(solve).collect();
        Matrix {
            address_columns: self.matrix.address_columns.iter().map(solve).collect(),
            odd: solve(&self.matrix.odd),
            word: self.matrix.word.clone(),
            ..Matrix::systematic(columns, self.check_bits())
        }
    }

    pub(crate) fn notation(&self) -> &Notation {
        &self.notation
    }

    /// The textbook position of codeword bit `place`, if this code numbers its bits. It runs from 1
    /// to n: a bit that is printed as position 0, which is an overall parity bit, counts as the last.
    pub(crate) fn position(&self, place: usize) -> Option<usize> {
        match self.notation.positions.as_ref()?[place] {
            0 => Some(self.code_bits()),
            position => Some(position),
        }
    }

    /// The label of codeword bit `place`: `P1` or `D3` if the code has labels, else `c0` or `d5`.
    pub(crate) fn label(&self, place: usize) -> String {
        match &self.notation.labels {
            Some(labels) => labels[place].clone(),
            None => self.role(place).to_string(),
        }
    }

    /// Codeword bit `place` in a sentence: `position 5 (D5, code[8])` or `d3 (code[3])`.
    pub(crate) fn describe_bit(&self, place: usize) -> String {
        let label = self.label(place);
        match &self.notation.positions {
            Some(positions) => format!("position {} ({label}, code[{place}])", positions[place]),
            None => format!("{label} (code[{place}])"),
        }
    }

    /// The family, the preset, or `custom`. It holds no user text.
    pub(crate) fn kind(&self) -> &str {
        match &self.origin {
            Origin::Named(options) => &options.name,
            Origin::Custom(_) => "custom",
        }
    }

    /// Such as `hsiao (72,64)`. It holds no user text.
    pub(crate) fn title(&self) -> String {
        let (code_bits, data_bits) = (self.code_bits(), self.data_bits());
        format!("{} ({code_bits},{data_bits})", self.kind())
    }
}

fn error_model(
    matrix: &Matrix,
    shape: Corrects,
    map: Option<&LaneMap>,
) -> Result<ErrorModel, Clash> {
    let lanes: Vec<Vec<usize>> = match map {
        Some(map) => (0..map.count()).map(|lane| map.places(lane)).collect(),
        None => vec![(0..matrix.word.len()).collect()],
    };
    let columns = matrix.word.iter().map(|&bit| matrix.column(bit)).collect();
    ErrorModel::new(shape, columns, matrix.address_columns.clone(), &lanes)
}

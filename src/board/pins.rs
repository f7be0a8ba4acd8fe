//! A board's pin table, and the ports of a top module that it implies.

use super::Board;

/// The bus of slide switches, on every board.
pub(crate) const SWITCHES: &str = "SW";

#[derive(Debug, Clone, Copy)]
pub(crate) struct Pin {
    /// Such as `HEX0[3]`.
    pub signal: &'static str,
    pub location: &'static str,
    pub io_standard: &'static str,
}

/// The pins that share a name.
#[derive(Debug, Clone)]
pub(crate) struct Port {
    pub name: &'static str,
    pub is_input: bool,
    pub pins: Vec<Pin>,
}

impl Pin {
    fn parse(line: &'static str) -> Self {
        let mut fields = line.split(',');
        let mut field = || fields.next().expect("a pin table has three columns");
        Self {
            signal: field(),
            location: field(),
            io_standard: field(),
        }
    }

    fn port_name(&self) -> &'static str {
        self.signal.split('[').next().unwrap_or_default()
    }
}

impl Port {
    pub fn width(&self) -> usize {
        self.pins.len()
    }

    /// Such as `[6:0]`; empty for a single wire.
    pub fn range(&self) -> String {
        if self.pins[0].signal == self.name {
            return String::new();
        }
        format!("[{}:0]", self.width() - 1)
    }
}

impl Board {
    /// In the order of the pin table.
    pub fn ports(&self) -> Vec<Port> {
        let pins: Vec<Pin> = self.pin_table.lines().skip(1).map(Pin::parse).collect();
        let port = |pins: &[Pin]| {
            let name = pins[0].port_name();
            Port {
                name,
                is_input: [self.clock, SWITCHES, self.keys].contains(&name),
                pins: pins.to_vec(),
            }
        };
        pins.chunk_by(|a, b| a.port_name() == b.port_name())
            .map(port)
            .collect()
    }

    pub fn port(&self, name: &str) -> Option<Port> {
        self.ports().into_iter().find(|port| port.name == name)
    }

    /// The width of a port, or 0 if the board has none of that name.
    pub fn width_of(&self, name: &str) -> usize {
        self.port(name).map_or(0, |port| port.width())
    }
}

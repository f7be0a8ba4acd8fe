"""Just enough reading of Verilog to edit it: a file holds one module, with ANSI ports."""

import math
import re
from dataclasses import dataclass

NAME = r"(?<![\w'$`.])[A-Za-z_]\w*"
_NOT_CODE = re.compile(r'//[^\n]*|/\*.*?\*/|\(\*\s.*?\*\)|"[^"\n]*"|`[^\n]*', re.DOTALL)
_DECLARATION = re.compile(
    r"\b(input|output|inout|wire|reg)\b(?:\s+(?:wire|reg)\b)?\s*(?:\[([^\]:]+):([^\]]+)\])?"
    r"\s*(\w+(?:\s*,\s*(?!input\b|output\b|inout\b)\w+)*)"
)
_PARAMETER = re.compile(r"\b(parameter|localparam)\s+(?:integer\s+)?(\w+)\s*=\s*(\d+)(?![\d'])")
_DERIVED = re.compile(r"\blocalparam\s+(\w+)\s*=\s*([A-Z_][\w\s+*-]*);")
# What stands before the signal that a codec's helper module drives.
_HELPER_OUTPUT = ".o("


@dataclass(frozen=True)
class Signal:
    name: str
    kind: str  # input, output, inout, wire or reg
    width: int


class Module:
    def __init__(self, text: str) -> None:
        self.text = text
        # Comments, attributes and strings become spaces, so that offsets agree with the text.
        self.code = _NOT_CODE.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), text)
        parameters = list(_PARAMETER.finditer(self.code))
        self.constants = {match[2]: int(match[3]) for match in parameters}
        for match in _DERIVED.finditer(self.code):
            self.constants[match[1]] = self._sum(match[2])
        self.parameters = {m[2]: int(m[3]) for m in parameters if m[1] == "parameter"}
        self.declarations = list(_DECLARATION.finditer(self.code))
        self.body_start = self.code.index(";")
        self.signals: dict[str, Signal] = {}
        self.ports: list[Signal] = []
        for match in self.declarations:
            for name in re.findall(r"\w+", match[4]):
                self.signals[name] = Signal(name, match[1], self.width_of(match))
                if match.start() < self.body_start:
                    self.ports.append(self.signals[name])

    def width_of(self, declaration: re.Match[str]) -> int:
        if declaration[2] is None:
            return 1
        return abs(self._sum(declaration[2]) - self._sum(declaration[3])) + 1

    def _sum(self, expression: str) -> int:
        """The value of a bound such as `7`, `WIDTH-1` or `2*WIDTH-1`."""
        total = 0
        for sign, term in re.findall(r"([+-]?)\s*([\w\s*]*\w)", expression):
            factors = [int(self.constants.get(name, name)) for name in re.findall(r"\w+", term)]
            total += -math.prod(factors) if sign == "-" else math.prod(factors)
        return total

    def find(self, pattern: str) -> list[re.Match[str]]:
        """The matches after the list of ports."""
        return list(re.compile(pattern).finditer(self.code, self.body_start))

    def reads(self) -> list[re.Match[str]]:
        """Each use of a signal that neither declares nor drives it."""
        declared = {at for match in self.declarations for at in range(*match.span())}
        assigned = re.compile(r"\s*(\[[^\]]*\])?\s*<?=(?!=)")
        return [
            match
            for match in self.find(NAME)
            if match[0] in self.signals
            and match.start() not in declared
            and not assigned.match(self.code, match.end())
            and not self.code.endswith(_HELPER_OUTPUT, 0, match.start())
        ]

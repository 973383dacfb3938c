"""Certificates for the case analysis of *Euclidean TSP in Narrow Strips*."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from . import _core

Spacing = Literal["integer", "real"]


class Rejected(ValueError):
    """A certificate proves nothing.

    Attributes:
        rule: The broken rule, by its name in the format's specification.
        line: The line at fault, from 1.
        cause: What went wrong, in words.
    """

    def __init__(self, rule: str, line: int, cause: str) -> None:
        super().__init__(rule, line, cause)
        self.rule, self.line, self.cause = rule, line, cause

    def __str__(self) -> str:
        return f"line {self.line}: rule `{self.rule}`: {self.cause}"


class NotProved(Exception):
    """There is no certificate for a claim.

    Attributes:
        refuted: Whether the claim is false, by a counterexample that was checked exactly.
    """

    def __init__(self, message: str, refuted: bool) -> None:
        super().__init__(message, refuted)
        self.refuted = refuted

    def __str__(self) -> str:
        return str(self.args[0])


@dataclass(frozen=True)
class Verified:
    """The claim whose case analysis an accepted certificate proves. Read it: a certificate states its own.

    The step from the cases to all tours is not checked here. The project proves it in Coq.

    Attributes:
        tonicity: Some shortest tour crosses every vertical line at most this often,
        spacing: if the x-coordinates are distinct integers, or reals at least 1 apart,
        delta: and the strip is at most this wide.
        cases: The number of cases.
        nodes: The number of nodes in their trees.
        ties: The number of leaves whose reconnection is exactly as long as the edges that it replaces.
        cylinder: Whether the claim holds in a cylinder of diameter `delta`, in every dimension.
    """

    tonicity: int
    spacing: Spacing
    delta: str
    cases: int
    nodes: int
    ties: int
    cylinder: bool = False


def prove(
    *,
    delta: str | float | Fraction | Decimal | None = None,
    tonicity: int = 2,
    spacing: Spacing = "integer",
    cylinder: bool = False,
) -> str:
    """Search for a certificate, check it, and return its text. The defaults are the paper's theorem.

    Args:
        delta: The width of the strip, read exactly: "2√2", "sqrt(8)", "20/7" or 2.8. A float stands for
            the decimal that Python prints. The default is "2sqrt2", or "2.5037" in a cylinder.
        tonicity: The most edges that may cross a vertical line: 2 or 4.
        spacing: Whether the x-coordinates are distinct integers, or reals at least 1 apart.
        cylinder: Whether the points lie in a cylinder of diameter `delta`, in any dimension. That claim
            needs tonicity 2.

    Raises:
        NotProved: The claim is false, or the search gave up.
        ValueError: The arguments state no claim.
    """
    if not 0 <= tonicity < 2**32:
        raise ValueError("the tonicity must be 2 or 4")
    if delta is None:
        delta = "2.5037" if cylinder else "2sqrt2"
    return _core.prove(tonicity, spacing, str(delta), cylinder)


def check(certificate: str) -> Verified:
    """Check a certificate's text in exact arithmetic.

    Raises:
        Rejected: It breaks a rule, and the error names the rule and the line.
    """
    return Verified(*_core.check(certificate))

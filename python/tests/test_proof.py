import pickle
from fractions import Fraction
from pathlib import Path

import pytest

from strip_tsp import NotProved, Rejected, check, prove

PROOFS = Path(__file__).parents[2] / "proofs"


def test_the_certificates_are_the_committed_ones():
    assert prove() == (PROOFS / "bitonic.cert").read_text()
    assert prove(spacing="real") == (PROOFS / "real-spacing.cert").read_text()


@pytest.mark.parametrize("delta", [2.8, "14/5", Fraction(14, 5)])
def test_the_verdict_states_the_claim(delta):
    verdict = check(prove(delta=delta, spacing="real"))
    assert (verdict.tonicity, verdict.spacing, verdict.delta, verdict.cases) == (2, "real", "2.8", 57)
    assert pickle.loads(pickle.dumps(verdict)) == verdict


def test_the_cylinder_theorem():
    certificate = prove(cylinder=True, spacing="real")
    assert certificate == (PROOFS / "cylinder.cert").read_text()
    assert check(certificate).cylinder and not check(prove()).cylinder
    with pytest.raises(NotProved) as raised:
        prove(cylinder=True, delta=2.5038)
    assert raised.value.refuted
    with pytest.raises(ValueError, match="tonicity must be 2"):
        prove(cylinder=True, tonicity=4)


def test_a_rejection_names_its_rule_and_line():
    lines = prove().splitlines()
    lines[8] = "leaf L2-L1 L1-L2 C-R1 R1-C bound"
    with pytest.raises(Rejected, match="^line 9: rule `tour`") as raised:
        check("\n".join(lines))
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (copy.rule, copy.line, str(copy)) == ("tour", 9, str(raised.value))


def test_a_false_claim_is_refuted():
    with pytest.raises(NotProved, match="the claim is false") as raised:
        prove(delta="2.83")
    assert pickle.loads(pickle.dumps(raised.value)).refuted


@pytest.mark.parametrize("claim", [{"delta": "wide"}, {"tonicity": 3}, {"tonicity": -2}, {"spacing": "any"}])
def test_what_is_no_claim(claim):
    with pytest.raises(ValueError, match=next(iter(claim))):
        prove(**claim)

import numpy as np
import pytest


@pytest.fixture
def strip():
    return np.random.default_rng(1).random((600, 2)) * (600, 6)


@pytest.fixture
def square():
    """Far too wide to be solved."""
    return np.random.default_rng(2).random((5000, 2))

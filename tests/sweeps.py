import pytest


def swept(*values):
    """Cases of a parametrized test that only `make sweep` runs."""
    return [pytest.param(value, marks=pytest.mark.sweep) for value in values]

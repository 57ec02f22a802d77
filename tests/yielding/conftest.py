import pytest

from calculators.mechanics.finite_elements.plastic import loading


@pytest.fixture
def factorisations(monkeypatch):
    """Grows by one for each."""
    made, factorise = [], loading.factorise
    monkeypatch.setattr(loading, "factorise", lambda band: made.append(band.shape) or factorise(band))
    return made

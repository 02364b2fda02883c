import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quaver as qv
from quaver.stats.oscillators import KINDS

SOUND = st.sampled_from([kind for kind in KINDS if not KINDS[kind].flaw])
TIMES = st.floats(-1e13, 1e13)
SEEDS = st.integers(0, 2**70)


@given(SOUND, TIMES)
def test_the_variance_is_one_at_any_time(kind, t):
    _, weights = qv.oscillator(kind, 1).terms(t)
    assert weights @ weights == pytest.approx(1)


@given(st.sampled_from(list(KINDS)), SEEDS, TIMES, TIMES)
def test_a_value_does_not_depend_on_what_was_asked_before(kind, seed, earlier, t):
    used = qv.oscillator(kind, 3, seed)
    used(earlier)
    np.testing.assert_array_equal(used(t), qv.oscillator(kind, 3, seed)(t))


@given(
    st.sampled_from(["compact", "trigonometric", "linear", "spline", "independent"]),
    st.integers(2, 9),
    st.integers(-640, 640),
    st.integers(-(10**6), 10**6),
)
def test_any_number_of_draws_loops(kind, draws, sixty_fourths, laps):
    osc, t = qv.oscillator(kind, 3, draws=draws), sixty_fourths / 64
    np.testing.assert_allclose(osc(t + laps * draws), osc(t), atol=1e-9)


@given(st.sampled_from([kind for kind in KINDS if kind != "independent"]), st.integers(-99, 99))
def test_nothing_jumps_at_a_knot(kind, twelfths):
    osc, t = qv.oscillator(kind, 3), twelfths / 12
    np.testing.assert_allclose(osc(t - 1e-9), osc(t + 1e-9), atol=1e-3)


@pytest.mark.parametrize("t", [1e17, -1e30, 1e308])
@pytest.mark.parametrize("kind", ["compact", "spline"])
def test_times_too_large_to_resolve_are_refused(kind, t):
    with pytest.raises(qv.QuaverError, match="too far from zero"):
        qv.oscillator(kind, 3)(t)

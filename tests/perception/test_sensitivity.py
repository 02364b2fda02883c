import numpy as np
import pytest

from quaver.perception.sensitivity import peak_frequency, spatial_frequency, tuned_frequencies


def test_peaks_match_the_reference_table():
    peaks = peak_frequency(np.array([0.1, 0.25, 0.5, 1, 2, 4, 8]))
    assert peaks == pytest.approx([6.30, 6.14, 4.97, 3.70, 3.26, 1.01, 1.03], abs=0.02)


def test_the_peak_never_leaps():
    assert np.abs(np.diff(peak_frequency(np.geomspace(0.01, 100, 1000)))).max() < 0.06


def test_each_feature_has_its_own_range():
    wanted = [[6.30, 3, 1.6], [1.01, 1.01, 1.01]]
    np.testing.assert_allclose(tuned_frequencies(np.array([0.1, 4])), wanted, atol=0.02)


def test_a_centimetre_at_57_centimetres_is_half_a_cycle_a_degree():
    assert spatial_frequency(np.array(40), 0.25, 0.573) == pytest.approx(0.5, abs=1e-3)

"""The state behind CovarianceGlyphs."""

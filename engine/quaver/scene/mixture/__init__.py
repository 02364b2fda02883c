"""The state behind a MixtureVolume."""

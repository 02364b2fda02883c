"""The passes that draw a MixtureVolume."""

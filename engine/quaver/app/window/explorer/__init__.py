"""The pages of the mixture explorer."""

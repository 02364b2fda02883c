"""The same work, done by other tools. None imports Quaver, so their memory is their own."""

"""From flags and files to Fields, saying what was guessed on the way."""

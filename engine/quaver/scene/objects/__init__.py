"""The things that a scene can hold, one to a module."""

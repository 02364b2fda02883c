"""Fields: the base class, and one module for each source of one."""

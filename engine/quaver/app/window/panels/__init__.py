"""What an object adds to the panel, below its settings. Every module here is found by itself.

Each registers a function of the object and the viewer.
"""

from quaver.registry import Registry

PANELS = Registry(__name__)

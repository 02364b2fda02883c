"""The frame loop and its destinations: window, stills and video."""

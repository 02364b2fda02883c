"""Users' files, read into arrays with coordinates, names and units."""

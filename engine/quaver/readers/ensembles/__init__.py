"""Ensembles in NetCDF files, NumPy files and wide tables.

`netcdf` and `numpy_files` label the variable that `variables` chooses, and `slab` cuts it down to
members on a line or a grid. `wide` does the same for the columns of a table. `chunks` leaves a
large slab on disk, and `many` joins the files that `patterns` finds. Import the one that is needed:
xarray is slow to load, and a table does without it.
"""

"""What a dimension stands for, by its name and its CF attributes."""

import re
from typing import Literal

import xarray as xr

Role = Literal["member", "time", "level", "y", "x", "other"]

_NAMES: dict[Role, str] = {
    "member": r"(ens(emble)?_?)?mem(ber)?s?(_?id)?|ens(emble)?\d*|number|reali[sz]ations?|runs?"
    r"|samples?|draws?|sim(ulation)?s?|replicates?",
    "time": r"t|(\w+_)?time(_counter)?|date|year|month|day",
    "level": r"z|p?lev(el)?|\w+_level|depth|height|altitude|(air_)?pressure|isobaric\w*",
    "y": r"n?y|[nr]?lat|(grid_)?latitude|south_north|northing|projection_y_coordinate",
    "x": r"n?x|[nr]?lon|(grid_)?longitude|west_east|easting|projection_x_coordinate",
}


def role_of(variable: xr.DataArray, dimension: str) -> Role:
    attrs = variable.coords[dimension].attrs if dimension in variable.coords else {}
    for clue in attrs.get("standard_name"), dimension, attrs.get("axis"):
        for role, names in _NAMES.items():
            if re.fullmatch(names, str(clue), re.IGNORECASE):
                return role
    units = str(attrs.get("units", "")).lower()
    if units.startswith("degree") and units.endswith(("north", "east")):
        return "y" if units.endswith("north") else "x"
    return "time" if " since " in units else "other"

"""The script that `nadirwind process` is timed against: Sentinel-6 passes to LCM winds, with netCDF4 and NumPy.

usage: lcm_peer.py lcm.toml OUT.nc PASS.nc...

It reads the variables that nadirwind reads, and writes the same format. It has no rain test and takes the offsets as known.
"""

import sys
import tomllib

import netCDF4
import numpy as np

KU_OFFSET_DB, C_OFFSET_DB = -1.05, 1.06


def winds_of(path, lcm):
    with netCDF4.Dataset(path) as product:
        group = product["data_01"]
        ku = group["ku/sig0_ocean"][:] + KU_OFFSET_DB
        c = np.ma.masked_where(group["c/sig0_ocean_qual"][:] == 1, group["c/sig0_ocean"][:] + C_OFFSET_DB)
        bad = (group["surface_classification_flag"][:] != 0) | (group["rad_sea_ice_flag"][:] == 1) | (group["ku/sig0_ocean_qual"][:] == 1)
        rain = group["rain_flag"][:]
        bad |= (rain == 4) | (ku < 4.995) | (ku > 30.005) | (c < 4.995) | (c > 30.005)
        wind = np.interp(c, lcm["centre_db"], lcm["slope"]) * ku + np.interp(c, lcm["centre_db"], lcm["intercept"])
        return {
            "time": group["time"][:],
            "lat": group["latitude"][:],
            "lon": (group["longitude"][:] + 180) % 360 - 180,
            "sigma0_ku": ku,
            "sigma0_c": c,
            "swh": np.ma.masked_where(group["ku/swh_ocean_qual"][:] == 1, group["ku/swh_ocean"][:]),
            "wind_speed": np.ma.masked_where(bad, np.ma.maximum(wind, 0)),
            "rain": rain,
            "product_wind": group["wind_speed_alt"][:],
            "reference_wind": np.ma.hypot(group["wind_speed_mod_u"][:], group["wind_speed_mod_v"][:]),
        }


def main(model, output, *paths):
    with open(model, "rb") as file:
        lcm = tomllib.load(file)
    passes = [winds_of(path, lcm) for path in paths]
    with netCDF4.Dataset(output, "w", format="NETCDF3_64BIT_OFFSET") as out:
        out.createDimension("record", sum(len(each["time"]) for each in passes))
        variables = {name: out.createVariable(name, "f8" if name in ("time", "lat", "lon") else "f4", ("record",)) for name in passes[0]}
        for name, variable in variables.items():
            variable[:] = np.ma.concatenate([each[name] for each in passes])


if __name__ == "__main__":
    main(*sys.argv[1:])

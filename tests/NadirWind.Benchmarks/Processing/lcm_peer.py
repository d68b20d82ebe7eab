"""The script that `nadirwind process` is timed against: Sentinel-6 passes to LCM winds in netCDF, with netCDF4 and NumPy.

usage: lcm_peer.py LINES OUT.nc PASS.nc...

LINES holds LCM's lines as JSON; the benchmark takes them from the model file. The script reads the variables that
nadirwind reads and writes the ones that it writes, but has no rain test and checks nothing.
"""

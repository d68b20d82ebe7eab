namespace NadirWind.Records.Swaths;

/// <summary>One wind from any instrument.</summary>
/// <param name="Time">In <see cref="UtcSeconds"/>.</param>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Longitude">Degrees east, in any turn.</param>
/// <param name="Speed">m/s at 10 m.</param>
/// <param name="TowardsDeg">Where the wind blows towards, clockwise from north. NaN from an instrument that gives speed only.</param>
internal readonly record struct WindObservation(double Time, double Latitude, double Longitude, double Speed, double TowardsDeg = double.NaN);

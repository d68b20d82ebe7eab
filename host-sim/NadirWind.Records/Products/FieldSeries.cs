namespace NadirWind.Records.Products;

/// <summary>Fills <paramref name="values"/> from record <paramref name="first"/> on. NaN is a missing value.</summary>
internal delegate void SeriesReader(long first, Span<double> values);

/// <summary>One quantity along a product's records, in this project's unit, whatever the container.</summary>
/// <param name="Name">What the file calls it.</param>
/// <param name="Read">Gives its values.</param>
internal sealed record FieldSeries(string Name, SeriesReader Read);

using System.Runtime.InteropServices;

namespace NadirWind.Records.Bufr;

/// <summary>One decoded BUFR message, in which each subset is a record.</summary>
internal sealed class BufrMessage : IDisposable
{
    /// <summary>What ecCodes gives for a missing value.</summary>
    private const double Missing = -1e100;

    /// <summary>
    /// The finest step of any element that is read. Rounding to it gives the double that the text would.
    /// </summary>
    private const int Decimals = 6;

    /// <summary>The elements that say how often a part of a record is repeated.</summary>
    private static readonly string[] Replications =
    [
        "shortDelayedDescriptorReplicationFactor",
        "delayedDescriptorReplicationFactor",
        "extendedDelayedDescriptorReplicationFactor",
        "delayedDescriptorAndDataRepetitionFactor",
        "extendedDelayedDescriptorAndDataRepetitionFactor",
    ];

    private readonly EcCodes _codes;
    private readonly bool _isCompressed;
    private nint _handle;
    private bool? _hasOneLayout;

    /// <exception cref="InvalidDataException">ecCodes cannot decode it.</exception>
    public BufrMessage(EcCodes codes, byte[] bytes)
    {
        _codes = codes;
        lock (EcCodes.Gate)
        {
            codes.FirstComplaint = null;
            _handle = codes.Open(0, bytes, (nuint)bytes.Length);
            if (_handle != 0)
            {
                Records = (int)Numbers("numberOfSubsets").FirstOrDefault();
                _isCompressed = Numbers("compressedData") is [1];

                // Without each element's units and width, decoding takes a fraction of the time.
                codes.SetLong(_handle, "skipExtraKeyAttributes", new CLong(1));
            }

            if (_handle == 0 || (Records > 0 && codes.SetLong(_handle, "unpack", new CLong(1)) != 0))
            {
                Dispose();
                throw new InvalidDataException(codes.FirstComplaint ?? "no reason given");
            }
        }
    }

    public int Records { get; }

    /// <param name="element">ecCodes' name, after "#2#" for its second occurrence in a record, and so on.</param>
    public bool Has(string element) => Lookup(element)(0) is not null;

    /// <summary>NaN where the element is missing or absent.</summary>
    public void Read(string element, int first, Span<double> values)
    {
        Func<int, double?> valueIn = Lookup(element);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = valueIn(first + i) is { } value and not Missing ? Math.Round(value, Decimals) : double.NaN;
        }
    }

    public void Dispose()
    {
        lock (EcCodes.Gate)
        {
            if (_handle != 0)
            {
                _codes.Close(_handle);
                _handle = 0;
            }
        }
    }

    private static double? At(double[] values, int index) => index < values.Length ? values[index] : null;

    /// <summary>Gives an element's value in each record, or null where that record has no such element.</summary>
    private Func<int, double?> Lookup(string element)
    {
        (int occurrence, string name) = element.Split('#') is ["", string number, string rest]
            ? (int.Parse(number, provider: null), rest)
            : (1, element);
        if (_isCompressed)
        {
            // A compressed message stores once a value that all its records share.
            double[] all = Numbers($"#{occurrence}#{name}");
            return record => At(all, all.Length == Records ? record : 0);
        }

        // ecCodes numbers the occurrences through the whole message, and finds one by its number at once. To find it
        // by its record, it searches the whole message, so that is left for records that differ in layout.
        if (_hasOneLayout ??= Array.TrueForAll(Replications, IsSameInEachRecord))
        {
            int each = Count(name) / Records;
            return record => occurrence <= each ? At(Numbers($"#{(record * each) + occurrence}#{name}"), 0) : null;
        }

        return record => At(Numbers($"/subsetNumber={record + 1}/{name}"), occurrence - 1);
    }

    private bool IsSameInEachRecord(string name)
    {
        double?[] all = [.. Enumerable.Range(1, Count(name)).Select(rank => At(Numbers($"#{rank}#{name}"), 0))];
        (int each, int left) = Math.DivRem(all.Length, Records);
        return left == 0 && all.Skip(each).SequenceEqual(all.SkipLast(each));
    }

    /// <summary>How many values a key has: 0 where it is absent.</summary>
    private int Count(string key)
    {
        lock (EcCodes.Gate)
        {
            return _codes.GetSize(_handle, key, out nuint size) == 0 ? (int)size : 0;
        }
    }

    private double[] Numbers(string key)
    {
        double[] values = new double[Count(key)];
        nuint size = (nuint)values.Length;
        lock (EcCodes.Gate)
        {
            return size > 0 && _codes.GetDoubles(_handle, key, values, ref size) == 0 ? values : [];
        }
    }
}

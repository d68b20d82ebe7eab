using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using NadirWind.Records.Files;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace NadirWind.Records.NetCdf;

/// <summary>netCDF-4, which is HDF5, through PureHDF. Only what is asked for is read.</summary>
internal sealed class Hdf5File : NetCdfFile
{
    public const string SmallerChunks =
        "give it smaller chunks with 'ncks --cnk_plc=all --cnk_map=scl --cnk_scl=65536 IN.nc OUT.nc'";

    private readonly NativeFile _root;
    private readonly List<Stream> _scratch = [];
    private readonly Dictionary<string, NetCdfVariable?> _variables = [];
    private readonly Dictionary<string, IH5Object?> _objects = [];
    private readonly Dictionary<NativeObjectReference1, string> _dimensionNames = [];
    private readonly List<string> _unreadable = [];

    private IReadOnlyList<NetCdfVariable>? _all;

    static Hdf5File() => H5Filter.Register(new BoundedDeflateFilter());

    public Hdf5File(InputFile input)
        : base(input)
    {
        Stream = new Hdf5Stream(input.Seekable());
        ReadSuperblock(Stream);
        _root = Guard("its header", () => H5File.Open(Stream, leaveOpen: true));

        // A product has a hundred global attributes, of which a few are wanted, so these are looked up by name.
        Attributes = new NetCdfAttributes(name =>
            Guard("the global attributes", () =>
                _root.AttributeExists(name) ? Hdf5Attributes.ValueOf(_root.Attribute(name)) : null
            )
        );
    }

    public Hdf5Stream Stream { get; }

    public override string Format => "netCDF-4";

    public override NetCdfAttributes Attributes { get; }

    public override NetCdfVariable? Find(string path)
    {
        string name = path.Trim('/');
        if (!_variables.TryGetValue(name, out NetCdfVariable? found))
        {
            _variables[name] = found = Guard($"variable {name}", () =>
                Locate(name) is NativeDataset dataset ? Wrap(name, dataset) : null
            );
        }

        return found;
    }

    public override IReadOnlyList<NetCdfVariable> Variables() => _all ??= Guard("its list of variables", () =>
        {
            List<NetCdfVariable> found = [];
            int visited = 0;
            Walk(_root, "", 0);
            return found;

            void Walk(IH5Group group, string prefix, int depth)
            {
                foreach (IH5Object child in group.Children())
                {
                    if (++visited > Limits.NetCdfItems || depth > Limits.NetCdfGroupDepth)
                    {
                        throw new InputException(
                            $"{Name}: it passes the limit of {Limits.NetCdfItems:N0} variables or "
                                + $"{Limits.NetCdfGroupDepth} nested groups. "
                                + "Extract the ones you need."
                        );
                    }

                    if (child is IH5Group inner)
                    {
                        Walk(inner, $"{prefix}{child.Name}/", depth + 1);
                    }
                    else if (child is NativeDataset dataset && Wrap(prefix + child.Name, dataset) is { } variable)
                    {
                        found.Add(variable);
                    }
                    else if (child is NativeDataset other && Hdf5Attributes.TypeOf(other.Type) is null)
                    {
                        _unreadable.Add(prefix + child.Name);
                    }
                }
            }
        });

    public override IReadOnlyList<string> UnreadableVariables()
    {
        // Listing the variables is what finds them.
        _ = Variables();
        return _unreadable;
    }

    public override void Dispose()
    {
        _scratch.ForEach(stream => stream.Dispose());
        _root.Dispose();
        Stream.Dispose();
        base.Dispose();
    }

    /// <summary>
    /// PureHDF meets damage with whatever exception its parsing runs into, so every kind is caught here.
    /// </summary>
    public T Guard<T>(string place, Func<T> read)
    {
        try
        {
            Stream.BeginTask();
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutputException))
        {
            throw Unreadable(place, error);
        }
    }

    public InputException Unreadable(string place, Exception error)
    {
        Exception cause = error.GetBaseException();
        string detail = Excerpt.Of(cause.Message.Split(". ")[0], 100);
        string explanation =
            $"the file is corrupt, or uses an HDF5 feature that is not supported ({detail}). Fetch it again, or copy "
            + "it with 'nccopy IN.nc OUT.nc'";
        if (cause is OutOfMemoryException)
        {
            explanation = $"it needs more memory than there is. If the file is sound, {SmallerChunks}";
        }
        else if (LacksReflection(error, RuntimeFeature.IsDynamicCodeSupported))
        {
            explanation =
                "netCDF-4 is read by PureHDF, which needs reflection, and this program was built with Native AOT or "
                + "trimming. Publish it without them, or convert the file with 'nccopy -k cdf5 IN.nc OUT.nc'";
        }
        else if (detail.Contains("filter '", StringComparison.Ordinal))
        {
            explanation = $"its compression is not deflate ({detail}). Unpack it with 'nccopy -F none IN.nc OUT.nc'";
        }

        return new InputException($"{Name}: {place} cannot be read: {explanation}.", error);
    }

    /// <summary>
    /// Whether a failure comes from how the program was built, and not from the file. Trimming takes away the members
    /// that <see cref="Hdf5Internals"/> looks up when it is first used.
    /// </summary>
    public static bool LacksReflection(Exception error, bool hasDynamicCode) =>
        error is TypeInitializationException or MissingMemberException
        || (!hasDynamicCode && error.GetBaseException() is not (InvalidDataException or EndOfStreamException));

    /// <summary>A temporary file that lasts as long as this one is open.</summary>
    public Stream CreateScratch()
    {
        _scratch.Add(ScratchFile.Create(Path.GetTempPath()));
        return _scratch[^1];
    }

    /// <summary>A variable points to the datasets that stand for its dimensions, unless it is one of them.</summary>
    public string[] DimensionsOf(NativeDataset dataset, int rank)
    {
        const string Pointers = "DIMENSION_LIST";
        string[] names = [.. Enumerable.Repeat("", rank)];
        if (dataset.AttributeExists(Pointers))
        {
            IH5Attribute list = dataset.Attribute(Pointers);
            Hdf5Attributes.CheckLengths(list);
            NativeObjectReference1[]?[] scales = list.Read<NativeObjectReference1[]?[]>();
            for (int i = 0; i < Math.Min(rank, scales.Length); i++)
            {
                names[i] = scales[i] is [var scale, ..] ? NameOf(scale) : "";
            }
        }
        else if (rank > 0 && dataset.AttributeExists("CLASS"))
        {
            names[0] = dataset.Name;
        }

        return names;
    }

    /// <summary>netCDF-4 stores a dimension without a variable as an empty dataset of the same name.</summary>
    private static bool IsBareDimension(NetCdfAttributes attributes) =>
        attributes.Text("NAME")?.StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal) == true;

    /// <summary>Kept, because PureHDF searches the whole file for each.</summary>
    private string NameOf(NativeObjectReference1 dimension)
    {
        if (!_dimensionNames.TryGetValue(dimension, out string? name))
        {
            _dimensionNames[dimension] = name = _root.Get(dimension).Name;
        }

        return name;
    }

    private IH5Object? Locate(string path)
    {
        if (!_objects.TryGetValue(path, out IH5Object? found))
        {
            int slash = path.LastIndexOf('/');
            string name = path[(slash + 1)..];
            IH5Object? parent = slash < 0 ? _root : Locate(path[..slash]);
            _objects[path] = found =
                name.Length > 0 && parent is IH5Group group && group.LinkExists(name) ? group.Get(name) : null;
        }

        return found;
    }

    private Hdf5Variable? Wrap(string path, NativeDataset dataset)
    {
        long[] shape = dataset.Space.Type == H5DataspaceType.Null ? [0] : new long[dataset.Space.Dimensions.Length];
        for (int i = 0; i < dataset.Space.Dimensions.Length; i++)
        {
            shape[i] = (long)Math.Min(dataset.Space.Dimensions[i], long.MaxValue);
        }

        NetCdfAttributes attributes = AttributesOf(dataset, $"variable {path}");
        return Hdf5Attributes.TypeOf(dataset.Type) is { } type && !IsBareDimension(attributes)
            ? new Hdf5Variable(this, dataset, path, type, shape, attributes)
            : null;
    }

    private NetCdfAttributes AttributesOf(NativeDataset owner, string place)
    {
        Dictionary<string, IH5Attribute>? all = null;
        return new NetCdfAttributes(name => Guard(place, () =>
            {
                // One walk over the attributes costs less than the several look-ups by name that each variable needs.
                all ??= owner.Attributes().Take(Limits.NetCdfItems).ToDictionary(attribute => attribute.Name);
                if (all.TryGetValue(name, out IH5Attribute? attribute))
                {
                    return Hdf5Attributes.ValueOf(attribute);
                }

                return Hdf5Attributes.OfEnumeration(owner.Type, name);
            }));
    }

    /// <summary>
    /// The superblock records where the file ends. PureHDF would notice a cut only where it happened to read.
    /// </summary>
    private void ReadSuperblock(Hdf5Stream stream)
    {
        Span<byte> block = stackalloc byte[56];
        bool whole = stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) == block.Length;
        stream.Position = 0;
        (int addressBytes, int endAt) = block[8] switch
        {
            0 => (block[13], 40),
            1 => (block[13], 44),
            _ => (block[9], 28),
        };
        ulong end = addressBytes == 8 ? BinaryPrimitives.ReadUInt64LittleEndian(block[endAt..]) : 0;
        if (!whole || end > (ulong)stream.Length)
        {
            string declared = whole ? $"the {end:N0} that its header declares" : "an HDF5 header";
            throw new InputException(
                $"{Name}: the file is cut: it has {stream.Length:N0} bytes, fewer than {declared}. Fetch it again."
            );
        }

        if (addressBytes == 8)
        {
            stream.VerifyStructures();
        }
    }
}

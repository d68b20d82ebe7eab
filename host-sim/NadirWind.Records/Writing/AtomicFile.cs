using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using NadirWind.Records.Files;
using NadirWind.Records.Products;
using static NadirWind.Records.Files.FilePaths;

namespace NadirWind.Records.Writing;

/// <summary>
/// An output that appears whole or not at all. It is written under a hidden name beside its place and renamed by
/// <see cref="Commit"/>. Disposal without a commit, Ctrl-C and a request to terminate all remove it.
/// Where an input is a pipe, an older file is kept: see <see cref="OlderOutput"/>.
/// </summary>
public sealed class AtomicFile : IDisposable
{
    private const int FlushEveryBytes = 1 << 24;

    private static readonly PosixSignal[] EndingSignals =
    [
        PosixSignal.SIGINT,
        PosixSignal.SIGTERM,
        PosixSignal.SIGHUP,
        PosixSignal.SIGQUIT,
    ];

    private readonly string _target;
    private readonly string? _partial;
    private readonly FileStream _file;
    private readonly PosixSignalRegistration[] _signals = [];
    private Task _flushing = Task.CompletedTask;
    private long _unflushedBytes;

    private AtomicFile(string path, bool removesOnSignal)
    {
        _target = RealPath(path);
        if (OpenDevice(path) is { } device)
        {
            _file = device;
        }
        else
        {
            _partial = Path.Combine(Folder, $".nadirwind-{Path.GetRandomFileName()}.partial");
            _signals = Array.ConvertAll(removesOnSignal ? EndingSignals : [], signal =>
                PosixSignalRegistration.Create(signal, _ => File.Delete(_partial))
            );
            _file = new FileStream(_partial, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        }

        Name = path;
        Stream = new OutputStream(_file, path, _partial is null ? null : FlushMeanwhile);
    }

    public string Name { get; }

    public bool KeepsOlder { get; set; }

    /// <summary>Unbuffered and forwards only. A failed write throws <see cref="OutputException"/>.</summary>
    public Stream Stream { get; }

    /// <summary>A folder for scratch files, on the output's own disk where it has one.</summary>
    public string ScratchFolder => _partial is null ? Path.GetTempPath() : Folder;

    private Action<string>? Notice { get; init; }

    private string Folder => Path.GetDirectoryName(_target) ?? _target;

    /// <param name="path">Where the output belongs.</param>
    /// <param name="inputs">Every file that the command reads. The output may be none of them, under any name.</param>
    /// <param name="removesOnSignal">False for a caller that outlives a signal to finish its output.</param>
    /// <param name="notice">Hears where an older file is kept.</param>
    public static AtomicFile Create(
        string path,
        IEnumerable<string> inputs,
        bool removesOnSignal = true,
        Action<string>? notice = null
    ) =>
        OutputException.Guard(path, () =>
        {
            Check(path, inputs);
            bool keepsOlder = inputs.Any(InputPaths.MayBePipe);
            return new AtomicFile(path, removesOnSignal) { KeepsOlder = keepsOlder, Notice = notice };
        });

    /// <summary>Refuses an output that cannot be right. Call it before long work that writes only at its end.</summary>
    public static void Check(string path, IEnumerable<string> inputs)
    {
        if (path.Length == 0 || Path.EndsInDirectorySeparator(path) || Directory.Exists(path))
        {
            throw new InputException($"'{path}' is not a file name. Name the file to write.");
        }

        if (path == InputPaths.StandardInput)
        {
            throw new InputException("'-' does not stand for standard output here. Name the file to write.");
        }

        string target = RealPath(path);
        if (!Directory.Exists(Path.GetDirectoryName(target)) && !IsDevicePath(path))
        {
            throw new InputException($"{path}: its folder does not exist. Create the folder, or write elsewhere.");
        }

        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        if (
            File.Exists(target)
            && !IsDevicePath(target)
            && inputs
                .Select(Located)
                .FirstOrDefault(input => File.Exists(input) && RealPath(input).Equals(target, comparison))
                is { } same
        )
        {
            throw new InputException($"{path}: the output would overwrite the input {same}. Choose another name.");
        }

        // In "-o passes/*.nc" the shell makes the first pass the output, and so no input. A pipe has no length, and is
        // not opened.
        if (new FileInfo(target) is { Exists: true, Length: > 0 } && ProductList.IsAt(target))
        {
            throw new InputException(
                $"{path}: the output would overwrite an altimeter product. Put a new name after the option."
            );
        }
    }

    public static void Write(
        string path,
        IEnumerable<string> inputs,
        Action<Stream> write,
        Action<string>? notice = null
    )
    {
        using AtomicFile file = Create(path, inputs, notice: notice);
        write(file.Stream);
        file.Commit();
    }

    /// <summary>Writes UTF-8 with Unix line ends.</summary>
    public static void WriteText(
        string path,
        IEnumerable<string> inputs,
        Action<TextWriter> write,
        Action<string>? notice = null
    ) =>
        Write(
            path,
            inputs,
            stream =>
            {
                using StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
                {
                    NewLine = "\n",
                };
                write(writer);
            },
            notice
        );

    /// <summary>
    /// Takes back what was written after the first <paramref name="length"/> bytes. False for a device or a pipe.
    /// </summary>
    public bool TryTruncate(long length)
    {
        if (_partial is not null)
        {
            _file.SetLength(length);
        }

        return _partial is not null;
    }

    public void Commit() =>
        OutputException.Guard(Name, () =>
        {
            _flushing.GetAwaiter().GetResult();
            _file.Flush(flushToDisk: _partial is not null);
            _file.Dispose();
            if (_partial is not null)
            {
                KeepMode(_partial);
                if (KeepsOlder)
                {
                    OlderOutput.Keep(Name, Notice);
                }

                Folders.Move(_partial, _target, overwrite: true);
            }
        });

    public void Dispose()
    {
        _file.Dispose();
        if (_partial is not null && File.Exists(_partial))
        {
            File.Delete(_partial);
        }

        Array.ForEach(_signals, signal => signal.Dispose());
    }

    /// <summary>
    /// Keeps the disk busy while the output is made, so that little is left for <see cref="Commit"/> to wait for.
    /// </summary>
    private void FlushMeanwhile(int bytes)
    {
        _unflushedBytes += bytes;
        if (_unflushedBytes >= FlushEveryBytes && _flushing.IsCompletedSuccessfully)
        {
            SafeFileHandle handle = _file.SafeFileHandle;
            _unflushedBytes = 0;
            _flushing = Task.Factory.StartNew(
                () => RandomAccess.FlushToDisk(handle),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    private void KeepMode(string partial)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            File.SetUnixFileMode(partial, File.GetUnixFileMode(_target));
        }
    }

    /// <summary>Standard input may be a file too.</summary>
    private static string Located(string input) => input == InputPaths.StandardInput ? "/dev/stdin" : input;

    /// <summary>A device or a named pipe is written in place: a rename would replace it with a plain file.</summary>
    private FileStream? OpenDevice(string path)
    {
        bool isDevice = IsDevicePath(path) || IsDevicePath(_target);
        if (!isDevice && new FileInfo(_target) is not { Exists: true, Length: 0 })
        {
            return null;
        }

        FileStream stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (isDevice || !stream.CanSeek)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }
}

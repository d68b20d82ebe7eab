using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace NadirWind.Records.Files;

/// <summary>What Linux tells of a file and .NET does not. Each member says what it gives on other systems.</summary>
public static class LinuxFile
{
    /// <summary>Whether a path leads to an ordinary file, and not to a pipe or a device. Null if not known.</summary>
    public static bool? IsRegular(string path)
    {
        const int TypeBits = 0xF000;
        const int Regular = 0x8000;
        return StatusOf(path) is { } status ? (status.Mode & TypeBits) == Regular : null;
    }

    /// <summary>
    /// When a file was last written, renamed or given a date. Unlike that date, no program can set it. Null if not
    /// known.
    /// </summary>
    public static DateTime? ChangeTime(string path) =>
        StatusOf(path) is { } status
            ? DateTime.UnixEpoch.AddSeconds(status.ChangeSeconds).AddTicks(status.ChangeNanoseconds / 100)
            : null;

    /// <summary>
    /// Linux refuses a lease for reading on a file that is open for writing. Only the file's owner may ask. Closing the
    /// file gives the lease back; a writer that comes before then raises a signal, so that is made a harmless one.
    /// False if not known.
    /// </summary>
    public static bool HasWriter(SafeFileHandle file)
    {
        const int SetSignal = 10;
        const int SetLease = 1024;
        const int UrgentSignal = 23;
        const int ReadLease = 0;
        const int TryAgain = 11;
        int descriptor = (int)file.DangerousGetHandle();
        return OperatingSystem.IsLinux()
            && Control(descriptor, SetSignal, UrgentSignal) == 0
            && Control(descriptor, SetLease, ReadLease) != 0
            && Marshal.GetLastPInvokeError() == TryAgain;
    }

    /// <summary>
    /// Sends every write to the file's end as it is at that instant, even if another program has just moved it. On
    /// other systems this does nothing.
    /// </summary>
    public static void AppendAlways(SafeFileHandle file)
    {
        const int SetFlags = 4;
        const int Append = 0x400;
        if (OperatingSystem.IsLinux())
        {
            _ = Control((int)file.DangerousGetHandle(), SetFlags, Append);
        }
    }

    private static Statx? StatusOf(string path)
    {
        const int WorkingFolder = -100;
        const int TypeAndChangeTime = 0x81;
        try
        {
            return
                OperatingSystem.IsLinux()
                && GetStatus(WorkingFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, TypeAndChangeTime, out Statx found)
                    == 0
                ? found
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            // The C library is older than glibc 2.28 or musl 1.2.5.
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static extern int Control(int descriptor, int command, int argument);

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int GetStatus(int folder, byte[] path, int flags, int wanted, out Statx status);

    /// <summary>Part of <c>struct statx</c>, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Statx
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(96)]
        public long ChangeSeconds;

        [FieldOffset(104)]
        public uint ChangeNanoseconds;
    }
}

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using NadirWind.GroundLink.Channels;
using NadirWind.Link;
using NadirWind.Simulator.Devices;

namespace NadirWind.Tests.Link;

/// <summary>What <c>nadirwind device</c> runs, on a thread and a free loopback port.</summary>
internal sealed class TcpDevice : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly DeviceServer _server;
    private readonly Task _serving;

    public TcpDevice(Func<Device> boot = null)
    {
        _server = new DeviceServer(
            LinkAddress.Parse("--listen", "tcp://127.0.0.1:0", listens: true),
            boot ?? (() => DesktopDevice.Create([]))
        );
        _serving = Task.Factory.StartNew(() => _server.Run(_stop.Token), TaskCreationOptions.LongRunning);
    }

    public string Address => _server.Address;

    public void Dispose()
    {
        _stop.Cancel();
        _serving.Wait();
        _server.Dispose();
        _stop.Dispose();
    }
}

/// <summary>Something else on a free loopback port, which serves one client until either side leaves.</summary>
internal sealed class Impostor : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    /// <param name="answer">From the bytes that came to those that go back. Null hangs up.</param>
    public Impostor(Func<byte[], byte[]> answer)
    {
        _listener.Start();
        Address = $"tcp://{_listener.LocalEndpoint}";
        Task.Factory.StartNew(
            () =>
            {
                using Socket socket = _listener.AcceptSocket();
                byte[] buffer = new byte[4096];
                while (socket.Receive(buffer) is > 0 and int count && answer(buffer[..count]) is { } bytes)
                {
                    socket.Send(bytes);
                }
            },
            TaskCreationOptions.LongRunning
        );
    }

    public string Address { get; }

    public void Dispose() => _listener.Dispose();
}

/// <summary>Another program, which runs until this is disposed.</summary>
internal sealed class Background(string folder, string program, params string[] args) : IDisposable
{
    public Process Process { get; } =
        Process.Start(
            new ProcessStartInfo(program, args)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );

    /// <summary>An assembly beside the tests, or at a full path.</summary>
    public static Background Dotnet(string folder, string assembly, params string[] args) =>
        new(
            folder,
            Needs.Tool("dotnet", "dotnet-sdk-10.0"),
            [Path.Combine(AppContext.BaseDirectory, assembly), .. args]
        );

    /// <summary>Two pseudo-terminals joined like a null-modem cable, under these names in the folder.</summary>
    public static Background Cable(TempFolder folder, string one, string other)
    {
        Background socat = new(
            folder.Root,
            Needs.Tool("socat", "socat"),
            $"pty,raw,echo=0,link={one}",
            $"pty,raw,echo=0,link={other}"
        );
        Assert.IsTrue(
            SpinWait.SpinUntil(
                () => File.Exists(folder.PathOf(one)) && File.Exists(folder.PathOf(other)),
                Bench.Patience
            )
        );
        return socat;
    }

    public void Stop()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Stop();
        Process.Dispose();
    }
}

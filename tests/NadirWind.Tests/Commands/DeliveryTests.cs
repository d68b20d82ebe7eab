using CsCheck;
using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Tables;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Commands;

/// <summary>Commands over the worst of radios, against what the rule in docs/commands.md says must happen.</summary>
[TestClass]
public sealed class DeliveryTests
{
    private static readonly Table[][] Uploads =
    [
        Bench.OtherTables,
        [TableSet.BuiltIn[Catalog.Abdalla]],
        [Table.Build(ModelText.BuiltIn(Catalog.Young).With("intercept", 70)), TableSet.BuiltIn[Catalog.Attenuation]],
    ];

    [TestMethod]
    public void Shuffled_doubled_dropped_altered_and_across_resets_the_state_is_whole_and_the_telemetry_tells_which()
    {
        (int settings, int uploads, int waits) = (0, 0, 0);
        foreach (int seed in Gen.Int.Cases(120))
        {
            Random random = new(seed);
            MessageWriter writer = new(RemoteDevice.Id, KeyTests.Key, random.Next(115, 517));
            Sent[] commands = [.. Enumerable.Range(1, 6).Select(number => Compose(writer, number, random))];
            RemoteDevice device = new(KeyTests.Key);
            Expected expected = new();
            foreach ((Sent command, int part) in Radio(commands, random))
            {
                byte[] message = command.Messages[part];
                switch (random.Next(30))
                {
                    case 0:
                        device.Reset();
                        expected.Reset();
                        break;
                    case 1:
                        device.Deliver(message[..random.Next(message.Length)]);
                        break;
                    case 2 or 3:
                        device.Deliver(MessageTests.Altered(message, random.Next(10, message.Length - 2), 0x10));
                        break;
                }

                device.Deliver(message);
                expected.Deliver(command, part);
                expected.AssertHeldBy(device, $"seed {seed}");
            }

            device.Wait(seconds: 70);
            expected.AssertToldBy(device, $"seed {seed}");
            settings += expected.Obeyed.Count(command => command.Change is not null);
            uploads += expected.Obeyed.Count(command => command.Change is null);
            waits += device.Reports[^1].Waiting is null ? 0 : 1;
        }

        Assert.IsTrue(settings > 100 && uploads > 50 && waits > 10, $"{settings}, {uploads} and {waits} cases");
    }

    private static Sent Compose(MessageWriter writer, int number, Random random)
    {
        if (random.Next(2) == 0)
        {
            Table[] tables = Uploads[random.Next(Uploads.Length)];
            return new(number, null, tables, writer.Upload(number, tables));
        }

        SettingsChange change = new()
        {
            KuOffsetCentiDb = random.Next(2) == 0 ? (short)number : null,
            Algorithm = random.Next(2) == 0 ? TableId.Abdalla : null,
            AverageLength = number,
        };
        return new(number, change, [], [writer.Configure(number, change)]);
    }

    /// <summary>Each message comes never, once or twice, and late by up to the time between several commands.</summary>
    private static IEnumerable<(Sent Command, int Part)> Radio(Sent[] commands, Random random)
    {
        double lateness = random.Next(3) * 2.0;
        return from command in commands
               from part in Enumerable.Range(0, command.Messages.Length)
               from copy in Enumerable.Range(0, random.Next(20) == 0 ? 0 : random.Next(1, 3))
               orderby command.Number + (random.NextDouble() * (lateness + 0.9))
               select (command, part);
    }

    private sealed record Sent(long Number, SettingsChange Change, Table[] Tables, byte[][] Messages);

    /// <summary>
    /// A command is taken unless a newer one has been obeyed, and is obeyed when all its parts are in. A newer upload
    /// ends one that waits.
    /// </summary>
    private sealed class Expected
    {
        private readonly HashSet<int> _parts = [];
        private Sent _waiting;

        public List<Sent> Obeyed { get; } = [];

        public void Reset() => _waiting = null;

        public void Deliver(Sent command, int part)
        {
            bool isUpload = command.Change is null;
            bool isLate = command != _waiting && Obeyed.Any(other => other.Number >= command.Number);
            if (isLate || (isUpload && command.Number < _waiting?.Number))
            {
                return;
            }

            if (isUpload && command != _waiting)
            {
                _waiting = command;
                _parts.Clear();
            }

            if (!isUpload || (_parts.Add(part) && _parts.Count == command.Messages.Length))
            {
                Obeyed.Add(command);
                _waiting = isUpload ? null : _waiting;
            }
        }

        public void AssertHeldBy(RemoteDevice device, string name)
        {
            Configuration settings = Obeyed.Aggregate(Configuration.Default, (old, one) =>
                one.Change?.ApplyTo(old) ?? old
            );
            TableSet tables = Obeyed.Aggregate(TableSet.BuiltIn, (old, one) => old.With(one.Tables, "upload"));
            Assert.AreEqual(settings, device.Settings, name);
            foreach (GuardedTable held in device.Instrument.Tables.Tables)
            {
                Assert.IsTrue(held.Words.SequenceEqual(tables[Catalog.Find(held.Id)].Words), name);
            }

            CollectionAssert.AreEqual(
                Obeyed.Select(command => command.Number).Order().ToArray(),
                device.History.Commands.Where(status => status.IsObeyed).Select(status => status.Number).ToArray(),
                name
            );
        }

        public void AssertToldBy(RemoteDevice device, string name)
        {
            CommandStatus told = device.History.Commands.SingleOrDefault(status => status.Waiting is not null);
            Assert.AreEqual(_waiting?.Number, told?.Number, name);
            CollectionAssert.AreEqual(
                Enumerable.Range(1, _waiting?.Messages.Length ?? 0).Where(part => !_parts.Contains(part - 1)).ToArray(),
                told?.Waiting.Missing.ToArray() ?? [],
                name
            );
        }
    }
}

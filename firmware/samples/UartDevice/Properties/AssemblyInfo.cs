using System.Reflection;

[assembly: AssemblyTitle("UartDevice")]
[assembly: AssemblyVersion("0.1.0.0")]

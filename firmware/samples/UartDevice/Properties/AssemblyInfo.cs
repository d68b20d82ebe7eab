using System.Reflection;

[assembly: AssemblyTitle("UartDevice")]

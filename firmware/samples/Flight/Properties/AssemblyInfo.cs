using System.Reflection;

[assembly: AssemblyTitle("Flight")]

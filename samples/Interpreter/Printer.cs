namespace Interpreter;

internal static class Printer
{
    // One nested case is missing on purpose. Build the project to see which.
    public static string Print(Expr expr) =>
        expr switch
        {
            Num(var value) => $"{value}",
            Var(var name) => name,
            Neg(Num or Var or Add) neg => $"-{Print(neg.Operand)}",
            Neg(Neg(var inner)) => Print(inner),
            Add(var left, var right) => $"({Print(left)} + {Print(right)})",
            Mul(var left, var right) => $"{Print(left)} * {Print(right)}",
        };
}

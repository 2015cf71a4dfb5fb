namespace Interpreter;

internal abstract record Expr;

internal sealed record Num(int Value) : Expr;

internal sealed record Var(string Name) : Expr;

internal sealed record Neg(Expr Operand) : Expr;

internal sealed record Add(Expr Left, Expr Right) : Expr;

internal sealed record Mul(Expr Left, Expr Right) : Expr;

namespace Interpreter;

internal static class Simplifier
{
    public static Expr Simplify(Expr expr) =>
        expr switch
        {
            Num or Var => expr,
            Neg(var operand) => Fold(new Neg(Simplify(operand))),
            Add(var left, var right) => Fold(new Add(Simplify(left), Simplify(right))),
            Mul(var left, var right) => Fold(new Mul(Simplify(left), Simplify(right))),
        };

    private static Expr Fold(Expr expr) =>
        expr switch
        {
            Neg(Num(var value)) => new Num(-value),
            Neg(Neg(var inner)) => inner,
            Add(Num(var left), Num(var right)) => new Num(left + right),
            Add(Num(0), var right) => right,
            Add(var left, Num(0)) => left,
            Mul(Num(var left), Num(var right)) => new Num(left * right),
            Mul(Num(0), _) or Mul(_, Num(0)) => new Num(0),
            Mul(Num(1), var right) => right,
            Mul(var left, Num(1)) => left,
            // Naming the base type says "all the rest, on purpose".
            Expr other => other,
        };
}

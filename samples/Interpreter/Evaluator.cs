namespace Interpreter;

internal sealed class Evaluator(IReadOnlyDictionary<string, int> variables)
{
    // No catch-all and no warning: every case has an arm.
    public int Evaluate(Expr expr) =>
        expr switch
        {
            Num(var value) => value,
            Var(var name) => variables[name],
            Neg(var operand) => -Evaluate(operand),
            Add(var left, var right) => Evaluate(left) + Evaluate(right),
            Mul(var left, var right) => Evaluate(left) * Evaluate(right),
        };
}

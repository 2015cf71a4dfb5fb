using Interpreter;

var expr = new Mul(new Add(new Var("x"), new Num(0)), new Neg(new Add(new Num(1), new Num(2))));
var evaluator = new Evaluator(new Dictionary<string, int> { ["x"] = 7 });

Console.WriteLine($"expression: {Printer.Print(expr)}");
Console.WriteLine($"simplified: {Printer.Print(Simplifier.Simplify(expr))}");
Console.WriteLine($"with x = 7: {evaluator.Evaluate(expr)}");

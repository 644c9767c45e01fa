using Kinduct.Ir;

namespace Kinduct.Temporal.Formulas;

/// <summary>
/// An operator-precedence parser for all dialects. Operators and open brackets wait on a stack until something that binds
/// less tightly arrives, so nesting costs no call stack and has no limit of its own.
/// </summary>
public sealed class FormulaParser
{
    /// <summary>The most operators, atoms and brackets in one formula.</summary>
    public const int MaxTokens = 1_000_000;

    private readonly FormulaSource source;
    private readonly Dialect dialect;
    private readonly Lexer lexer;
    private readonly Stack<Waiting> waiting = [];

    // The extent includes the parentheses around the formula.
    private readonly Stack<(Formula Formula, SourceSpan Extent)> operands = [];
    private readonly HashSet<string> bound = [];
    private int tokenCount;

    private FormulaParser(FormulaSource source, SourceSpan range, Dialect dialect) =>
        (this.source, this.dialect, lexer) = (source, dialect, new Lexer(source, range, dialect));

    private bool IsBranching => dialect is Dialect.Ctl or Dialect.Mu;

    /// <summary>Reads the whole source, or the given range of it, as one formula.</summary>
    /// <exception cref="InputException">With the line and column of the fault.</exception>
    public static Formula Parse(FormulaSource source, Dialect dialect, SourceSpan? range = null)
    {
        var parser = new FormulaParser(source, range ?? new SourceSpan(0, source.Text.Length), dialect);
        do
        {
            parser.ReadOperand();
        } while (parser.ReadInfix());
        var formula = parser.operands.Pop().Formula;
        if (dialect == Dialect.Mu)
        {
            Monotonicity.Check(formula, source);
        }
        return formula;
    }

    private Token Next() =>
        lexer.Next() is var token && (token.Kind == TokenKind.End || ++tokenCount <= MaxTokens)
            ? token
            : throw source.Error(token.Start, $"a formula may have at most {MaxTokens} operators, atoms and brackets");

    private void ReadOperand()
    {
        while (true)
        {
            var token = Next();
            switch (token)
            {
                case { Kind: TokenKind.Braces or TokenKind.Word } or { Operator: Operator.False }:
                case { Kind: TokenKind.Operator, Operator: Operator.True }:
                    operands.Push((Leaf(token), new SourceSpan(token.Start, token.End)));
                    return;
                case { Kind: TokenKind.Open }:
                    waiting.Push(new Waiting(Role.Parenthesis, default, token.Start));
                    break;
                case { Operator: Operator.AllUntil or Operator.ExistsUntil }:
                    Expect(TokenKind.OpenBracket, "'['");
                    waiting.Push(new Waiting(Role.FirstHalf, token.Operator, token.Start));
                    break;
                case { Operator: Operator.Least or Operator.Greatest }:
                    waiting.Push(new Waiting(Role.Operator, token.Operator, token.Start, Bind()));
                    break;
                case { Kind: TokenKind.Operator } when !Syntax.IsInfix(token.Operator):
                    waiting.Push(new Waiting(Role.Operator, token.Operator, token.Start));
                    break;
                default:
                    throw Unexpected(token, "a formula");
            }
        }
    }

    private string Bind()
    {
        var token = Expect(TokenKind.Word, "the name of a fixpoint variable");
        Expect(TokenKind.Dot, "'.'");
        return bound.Add(TextOf(token))
            ? TextOf(token)
            : throw source.Error(token.Start, $"{Quoted(token)} is already the variable of an enclosing fixpoint");
    }

    private Formula Leaf(Token token)
    {
        var (text, span) = (TextOf(token), new SourceSpan(token.Start, token.End));
        if (token.Kind == TokenKind.Braces)
        {
            var (name, start) = (text[1..^1].Trim(), token.End - text[1..].TrimStart().Length);
            return name.Length > 0
                ? new Formula(Operator.Atom, name: name, span: new SourceSpan(start, start + name.Length))
                : throw source.Error(token.Start, "there is no expression in these braces");
        }
        if (token.Kind == TokenKind.Operator)
        {
            return new Formula(token.Operator, span: span);
        }
        if (dialect == Dialect.Spec || bound.Contains(text))
        {
            return new Formula(dialect == Dialect.Spec ? Operator.Atom : Operator.Variable, name: text, span: span);
        }
        var problem =
            dialect == Dialect.Mu ? "is not bound by mu or nu; a C expression goes in braces"
            : Syntax.Keyword(text, IsBranching ? Dialect.Ltl : Dialect.Ctl) is null
                ? "is not an operator; a C expression goes in braces, as in {x > 0}"
            : IsBranching ? "is an operator of LTL; CTL has AX EX AF EF AG EG A[.. U ..] E[.. U ..]"
            : "is an operator of CTL, not of LTL";
        throw source.Error(token.Start, $"{Quoted(token)} {problem}");
    }

    /// <summary>Reads closing brackets and then an operator. False at the end of the formula.</summary>
    private bool ReadInfix()
    {
        while (true)
        {
            var token = Next();
            var separates = IsBranching && token.Operator is Operator.Until or Operator.Release;
            if (Syntax.IsInfix(token.Operator) && !separates)
            {
                Reduce(Syntax.Binding(token.Operator) + (Syntax.GroupsRight(token.Operator) ? 1 : 0));
                waiting.Push(new Waiting(Role.Operator, token.Operator, operands.Peek().Extent.Start));
                return true;
            }
            Reduce(0);
            switch (waiting.TryPop(out var open) ? open.Role : (Role?)null, token.Kind)
            {
                case (null, TokenKind.End):
                    return false;
                case (Role.Parenthesis, TokenKind.Close):
                    operands.Push((operands.Pop().Formula, new SourceSpan(open.Start, token.End)));
                    break;
                case (Role.FirstHalf, _) when separates:
                    var release = open.Operator == Operator.AllUntil ? Operator.AllRelease : Operator.ExistsRelease;
                    waiting.Push(
                        new Waiting(Role.SecondHalf, token.Operator == Operator.Until ? open.Operator : release, open.Start)
                    );
                    return true;
                case (Role.SecondHalf, TokenKind.CloseBracket):
                    Apply(open, token.End);
                    break;
                case (Role.Parenthesis, TokenKind.End):
                    throw source.Error(open.Start, "this '(' is never closed");
                case (_, _) when separates:
                    throw source.Error(token.Start, $"{Quoted(token)} must stand directly in A[.. U ..] or E[.. U ..]");
                case (Role.FirstHalf, _):
                    throw Unexpected(token, "'U'");
                case (Role.SecondHalf, _):
                    throw Unexpected(token, "']'");
                case (null, TokenKind.Close):
                    throw source.Error(token.Start, "this ')' closes nothing");
                default:
                    throw Unexpected(token, "a binary operator");
            }
        }
    }

    private void Reduce(int binding)
    {
        while (waiting.TryPeek(out var top) && top.Role == Role.Operator && Syntax.Binding(top.Operator) >= binding)
        {
            Apply(waiting.Pop(), operands.Peek().Extent.End);
        }
    }

    private void Apply(Waiting op, int end)
    {
        var right = Syntax.IsInfix(op.Operator) || Syntax.IsBracketed(op.Operator) ? operands.Pop().Formula : null;
        var span = new SourceSpan(op.Start, end);
        operands.Push((new Formula(op.Operator, operands.Pop().Formula, right, op.Variable, span), span));
        bound.Remove(op.Variable);
    }

    private Token Expect(TokenKind kind, string what) =>
        Next() is var token && token.Kind == kind ? token : throw Unexpected(token, what);

    private InputException Unexpected(Token token, string expected) =>
        source.Error(token.Start, $"expected {expected}, but found {(token.Kind == TokenKind.End ? "the end" : Quoted(token))}");

    private string TextOf(Token token) => source.Text[token.Start..token.End];

    private string Quoted(Token token) => TextOf(token) is var text && text.Length > 40 ? $"'{text[..40]}...'" : $"'{text}'";

    private enum Role
    {
        Operator,
        Parenthesis,
        FirstHalf,
        SecondHalf,
    }

    private readonly record struct Waiting(Role Role, Operator Operator, int Start, string Variable = "");
}

using System.Text.RegularExpressions;

namespace Kinduct.Tests.Engines.Heaps;

/// <summary>
/// A loop that applies any of four random operations to two lists, with a random claim about a path through them. Compiled with
/// <c>NATIVE</c>, it tries every sequence of up to <see cref="Depth"/> operations, and aborts if one fails or leaks.
/// </summary>
internal static class ListProgram
{
    private const int Depth = 7;

    /// <summary>What stands in brackets is sometimes left out, which may or may not be a fault.</summary>
    private static readonly string[] Operations =
    [
        "if (a) { t = a; a = a->next; [if (a) a->back = 0;] [if (p == t) p = 0;] release(t); }",
        "if (a) { t = a; a = a->next; [if (a) a->back = 0;] t->next = b; [if (b) b->back = t;] b = t; }",
        "if (b) { t = b; b = b->next; [if (b) b->back = 0;] t->next = a; [if (a) a->back = t;] a = t; }",
        "p = p ? p->next : a;",
        "p = p ? p->back : b;",
        "p = p ? p->next : a; if (p && p->data == #) p->data = #;",
        "if (p) { t = make(#, p->next); [t->back = p;] p->next = t; } else p = a;",
        "if (p && p->next) { t = p->next; p->next = t->next; [if (t->next) t->next->back = p;] release(t); } else p = a;",
        "if (p && [!b &&] p->next) { b = p->next; [b->back = 0;] p->next = 0; } else p = a;",
        "t = a; a = b; b = t;",
        "a = make(#, make(#, a));",
        "if (a && a->next && a->next->next) a->next->next->data = #;",
    ];

    public static string Of(int seed)
    {
        var random = new Random(seed);
        string[] cases = ["a = make(#, a);", .. random.GetItems(Operations, 3)];
        string[] steps = [Pick("a", "b", "p"), .. random.GetItems<string>(["next", "next", "back"], random.Next(4))];
        var path = string.Join("->", steps);
        var exists = string.Join(" && ", steps.Select((_, i) => string.Join("->", steps[..(i + 1)])));
        var claim = Pick($"{path}->data != #", $"{path} != {Pick("a", "b")}", $"!{path}->next || {path}->next->back == {path}");
        var body = string.Concat(cases.Select((code, i) => $"    case {i}: {code} break;\n"));
        body += random.Next(3) == 0 ? "    }" : $"    }}\n    if ({exists}) assert({claim});";
        body = Regex.Replace(body, @"\[(.*?)\]", part => random.Next(4) == 0 ? "" : part.Groups[1].Value);
        return $$"""
            #include <assert.h>
            #include <stdlib.h>
            struct node { struct node *next, *back; int data; };
            static long blocks;
            int choose(void);
            static struct node *make(int data, struct node *next) {
              struct node *made = malloc(sizeof *made);
              made->next = next, made->back = 0, made->data = data, blocks++;
              if (next) next->back = made;
              return made;
            }
            static void release(struct node *node) { free(node), blocks--; }
            void run(void) {
              struct node *a = 0, *b = 0, *p = 0, *t;
              for (int choice; (choice = choose()) >= 0; t = 0) {
                switch (choice) {
            {{Regex.Replace(body, "#", _ => $"{random.Next(3)}")}}
              }
              while (a) t = a, a = a->next, release(t);
              while (b) t = b, b = b->next, release(t);
            }
            #ifdef NATIVE
            static long sequence;
            int choose(void) { int choice = sequence > 1 ? sequence % 4 : -1; sequence /= 4; return choice; }
            int main(void) {
              for (long start = 1; start <= 1 << 2 * {{Depth}}; start *= 4)
                for (long all = start; all < 2 * start; all++) sequence = all, run(), assert(blocks == 0);
            }
            #else
            int main(void) { run(); }
            #endif
            """;

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
    }
}

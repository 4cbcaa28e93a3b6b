public final class TreeMatch {
    sealed interface Expr {}

    record Input() implements Expr {}

    record Constant(long value) implements Expr {}

    record Add(Expr left, Expr right) implements Expr {}

    record Scale(long factor, Expr inner) implements Expr {}

    static final Expr INPUT = new Input();

    static Expr build(int depth, long seed) {
        if (depth == 0) {
            return seed % 3 == 0 ? INPUT : new Constant(seed % 100);
        }
        if (seed % 5 == 0) {
            return new Scale(seed % 7 + 1, build(depth - 1, seed / 5 + depth));
        }
        return new Add(build(depth - 1, seed * 2 + 1), build(depth - 1, seed + 7));
    }

    static long evaluate(Expr e, long x) {
        if (e instanceof Add add) {
            return evaluate(add.left, x) + evaluate(add.right, x);
        }
        if (e instanceof Constant constant) {
            return constant.value;
        }
        if (e instanceof Scale scale) {
            return scale.factor * evaluate(scale.inner, x) % 10007;
        }
        return x;
    }

    static long run(int rounds) {
        long check = 0;
        for (int round = 0; round < rounds; round++) {
            Expr tree = build(16, round);
            for (int x = 0; x < 20; x++) {
                check = (check + evaluate(tree, x)) % 1000000007;
            }
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(850));
    }
}

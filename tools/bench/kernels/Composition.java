import java.util.function.LongUnaryOperator;

public final class Composition {
    static LongUnaryOperator compose(LongUnaryOperator f, LongUnaryOperator g) {
        return x -> g.applyAsLong(f.applyAsLong(x));
    }

    static LongUnaryOperator plus(long k) {
        return x -> x + k;
    }

    static LongUnaryOperator times(long k) {
        return x -> x * k;
    }

    static long run(int rounds) {
        var steps = new LongUnaryOperator[16];
        for (int k = 1; k <= steps.length; k++) {
            steps[k - 1] = compose(compose(plus(k), times(k + 1)), x -> x % 1000003);
        }
        long x = 1;
        for (int round = 0; round < rounds; round++) {
            for (LongUnaryOperator step : steps) {
                x = step.applyAsLong(x);
            }
        }
        return x;
    }

    public static void main(String[] args) {
        System.out.println(run(11000000));
    }
}

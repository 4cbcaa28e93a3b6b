import java.util.ArrayList;
import java.util.function.LongUnaryOperator;

/** The counters as the obvious lowering would have them: a generic cell that holds a boxed number. */
public final class CountersBoxed {
    static final class Cell<T> {
        T value;
    }

    static LongUnaryOperator accumulator(long start) {
        var total = new Cell<Long>();
        total.value = start;
        return x -> total.value += x;
    }

    static long run(int rounds) {
        var accumulators = new ArrayList<LongUnaryOperator>();
        for (int i = 0; i < 100; i++) {
            accumulators.add(accumulator(i));
        }
        long check = 0;
        for (int round = 0; round < rounds; round++) {
            for (LongUnaryOperator add : accumulators) {
                check += add.applyAsLong(round % 16);
            }
            check %= 1000000007;
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(15000000));
    }
}

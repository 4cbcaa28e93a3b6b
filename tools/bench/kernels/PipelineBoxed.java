import java.util.ArrayList;

/** The pipeline as the obvious lowering would have it: a stream of boxed numbers. */
public final class PipelineBoxed {
    static long run(int size, int rounds) {
        var xs = new ArrayList<Long>();
        for (int i = 0; i < size; i++) {
            xs.add(i * 7919L % 10007);
        }
        long check = 0;
        for (int round = 0; round < rounds; round++) {
            long offset = round;
            long total = xs.stream()
                    .map(x -> x * 3 + offset)
                    .filter(x -> x > 2000)
                    .map(x -> x * x)
                    .reduce(0L, Long::sum);
            check = (check + total) % 1000000007;
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(100000, 7000));
    }
}

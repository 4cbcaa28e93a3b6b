public final class Counters {
    static final class Accumulator {
        long total;

        Accumulator(long start) {
            total = start;
        }

        long add(long x) {
            return total += x;
        }
    }

    static long run(int rounds) {
        var accumulators = new Accumulator[100];
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i] = new Accumulator(i);
        }
        long check = 0;
        for (int round = 0; round < rounds; round++) {
            for (Accumulator accumulator : accumulators) {
                check += accumulator.add(round % 16);
            }
            check %= 1000000007;
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(15000000));
    }
}

public final class Fold {
    static long round(long[] xs, long round) {
        long weighted = 0;
        for (long x : xs) {
            weighted += x * round;
        }
        long largest = round;
        for (long x : xs) {
            if (x > largest) {
                largest = x;
            }
        }
        long alternating = round;
        for (long x : xs) {
            alternating = x - alternating;
        }
        return weighted + largest + alternating;
    }

    static long run(int size, int rounds) {
        long[] xs = new long[size];
        for (int i = 0; i < size; i++) {
            xs[i] = i * 7919L % 10007;
        }
        long check = 0;
        for (int round = 0; round < rounds; round++) {
            check = (check + round(xs, round)) % 1000000007;
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(10000, 100000));
    }
}

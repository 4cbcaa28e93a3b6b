public final class Pipeline {
    static long run(int size, int rounds) {
        long[] xs = new long[size];
        for (int i = 0; i < size; i++) {
            xs[i] = i * 7919L % 10007;
        }
        long check = 0;
        for (int round = 0; round < rounds; round++) {
            long total = 0;
            for (long x : xs) {
                long y = x * 3 + round;
                if (y > 2000) {
                    total += y * y;
                }
            }
            check = (check + total) % 1000000007;
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(100000, 7000));
    }
}

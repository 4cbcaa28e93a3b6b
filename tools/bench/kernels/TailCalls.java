public final class TailCalls {
    static long walk(long n) {
        long steps = 0;
        while (n != 1) {
            if (n % 2 != 0) {
                n = 3 * n + 1;
                steps++;
            }
            n /= 2;
            steps++;
        }
        return steps;
    }

    static long run(int limit) {
        long total = 0;
        for (int n = 1; n < limit; n++) {
            total += walk(n);
        }
        return total;
    }

    public static void main(String[] args) {
        System.out.println(run(3000000));
    }
}

public final class Sorting {
    interface Order {
        boolean before(long a, long b);
    }

    static void quicksort(long[] xs, int low, int high, Order order) {
        while (low < high) {
            long pivot = xs[(low + high) >>> 1];
            int i = low;
            int j = high;
            while (i <= j) {
                while (order.before(xs[i], pivot)) {
                    i++;
                }
                while (order.before(pivot, xs[j])) {
                    j--;
                }
                if (i <= j) {
                    long held = xs[i];
                    xs[i++] = xs[j];
                    xs[j--] = held;
                }
            }
            quicksort(xs, low, j, order);
            low = i;
        }
    }

    static long run(int size, int rounds) {
        long seed = 1;
        long check = 0;
        for (int round = 0; round < rounds; round++) {
            long[] xs = new long[size];
            for (int i = 0; i < size; i++) {
                seed = seed * 48271 % 2147483647;
                xs[i] = seed;
            }
            quicksort(xs, 0, size - 1, (a, b) -> a > b);
            check = (check * 31 + xs[size / 3]) % 1000000007;
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(100000, 100));
    }
}

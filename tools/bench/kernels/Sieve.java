public final class Sieve {
    static long primesBelow(int limit) {
        boolean[] composite = new boolean[limit];
        long found = 0;
        for (int n = 2; n < limit; n++) {
            if (!composite[n]) {
                found++;
                for (long multiple = (long) n * n; multiple < limit; multiple += n) {
                    composite[(int) multiple] = true;
                }
            }
        }
        return found;
    }

    public static void main(String[] args) {
        long total = 0;
        for (int round = 0; round < 1700; round++) {
            total += primesBelow(200000 + round);
        }
        System.out.println(total);
    }
}

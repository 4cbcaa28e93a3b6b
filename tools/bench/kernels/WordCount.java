import java.util.HashMap;

public final class WordCount {
    static long run(int vocabulary, int draws) {
        var words = new String[vocabulary];
        for (int i = 0; i < vocabulary; i++) {
            words[i] = "word".concat(Integer.toString(i));
        }
        var counts = new HashMap<String, long[]>();
        long seed = 1;
        for (int i = 0; i < draws; i++) {
            seed = seed * 48271 % 2147483647;
            String word = words[(int) seed % vocabulary];
            long[] count = counts.get(word);
            if (count == null) {
                count = new long[1];
                counts.put(word, count);
            }
            count[0]++;
        }
        long check = 0;
        for (var entry : counts.entrySet()) {
            check += entry.getKey().length() * entry.getValue()[0] * entry.getValue()[0];
        }
        return check;
    }

    public static void main(String[] args) {
        System.out.println(run(5000, 50000000));
    }
}

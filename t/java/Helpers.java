import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** Static methods for externs.mochi. */
public final class Helpers {
    private Helpers() {}

    public static String kind(long n) {
        return "long";
    }

    public static String kind(int n) {
        return "int";
    }

    public static String kind(CharSequence text) {
        return "text";
    }

    public static String kind(Object value) {
        return "object";
    }

    public static float halve(float x) {
        return x / 2;
    }

    public static int[] reversed(int[] numbers) {
        int[] copy = new int[numbers.length];
        Arrays.setAll(copy, i -> numbers[numbers.length - 1 - i]);
        return copy;
    }

    public static Map<String, List<Integer>> table() {
        return Map.of("row", List.of(1, 2));
    }

    public static long twice(LongUnaryOperator f, long n) {
        return f.applyAsLong(f.applyAsLong(n));
    }

    public static LongUnaryOperator adder(int n) {
        return m -> m + n;
    }

    public static void say(String line) throws IOException {
        System.out.println(line);
    }

    /** A nested class. */
    public static final class Inner {
        private Inner() {}

        public static char initial(String word) {
            return word.charAt(0);
        }
    }
}

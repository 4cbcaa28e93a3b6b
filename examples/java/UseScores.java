import java.util.List;
import java.util.function.LongSupplier;

/** Calls Scores.mochi: passes it a list and a lambda, and calls a closure that it returns. */
public final class UseScores {
    private UseScores() {}

    public static void main(String[] args) {
        List<Long> passing = Scores.passing(List.of(35L, 50L, 80L));
        System.out.println(passing.size() + " passed");
        System.out.println(Scores.total(passing, score -> score * 2));

        LongSupplier next = Scores.make_counter();
        next.getAsLong();
        System.out.println(next.getAsLong());
    }
}

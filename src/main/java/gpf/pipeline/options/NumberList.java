package gpf.pipeline.options;

import gpf.support.Refusal;
import gpf.support.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Some channels or series, as in 2 or 1,4-6; or all of them. Users count from 1, and the code from 0. Immutable. */
public final class NumberList {

    static final String ALL = "all";
    private static final String RANGE = "[1-9]\\d{0,8}(-[1-9]\\d{0,8})?";

    private final Term option;
    /** The first and last of each range, from 1; empty for all. */
    private final List<int[]> ranges = new ArrayList<>();

    NumberList(Term option, String text) {
        this.option = option;
        for (String range : text.equalsIgnoreCase(ALL) ? new String[0]
                : String.join(" ", Values.words(text)).split(" ?, ?| ", -1)) {
            int[] ends = range.matches(RANGE) ? Arrays.stream(range.split("-")).mapToInt(Integer::parseInt).toArray()
                    : new int[] {1, 0};
            if (ends[0] > ends[ends.length - 1]) {
                throw Values.refusal(option, "all, or numbers from 1 as in 2 or 1,4-6", text, "");
            }
            ranges.add(new int[] {ends[0], ends[ends.length - 1]});
        }
    }

    /** The text that chooses these, which rise. */
    public static String format(int[] chosen) {
        StringJoiner text = new StringJoiner(",");
        for (int first = 0, last = 0; first < chosen.length; first = ++last) {
            while (last + 1 < chosen.length && chosen[last + 1] == chosen[last] + 1) {
                last++;
            }
            text.add(chosen[first] + 1 + (last == first ? "" : "-" + (chosen[last] + 1)));
        }
        return text.toString();
    }

    public boolean includes(int index) {
        for (int[] range : ranges) {
            if (index + 1 >= range[0] && index < range[1]) {
                return true;
            }
        }
        return ranges.isEmpty();
    }

    /**
     * Those that are chosen of so many. It is a {@link Refusal} if one is beyond them.
     *
     * @param holder what has them, as in "the file"
     */
    public int[] of(int count, String holder) {
        int highest = 0;
        for (int[] range : ranges) {
            highest = Math.max(highest, range[1]);
        }
        if (highest > count) {
            throw new Refusal(option, " asks for number " + highest + ", and " + holder + " has " + count);
        }
        return IntStream.range(0, count).filter(this::includes).toArray();
    }
}

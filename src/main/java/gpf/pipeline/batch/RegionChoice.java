package gpf.pipeline.batch;

import gpf.image.Cutout;
import gpf.image.Layout;
import gpf.pipeline.options.Option;
import gpf.support.Refusal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;

/** The region option: for some axes, the first pixel and the one after the last, from 0. Immutable. */
final class RegionChoice {
    private static final Pattern RANGE = Pattern.compile(
            "(?i)\\G[ ,;]*([xyzt]) ?= ?(?:(\\d{1,10})? ?: ?(\\d{1,10})?|(\\d{1,10}))(?=[ ,;]|$)[ ,;]*");

    private final long[] starts = new long[Cutout.AXES.length()];
    private final long[] ends = new long[starts.length];

    RegionChoice(String text) {
        Arrays.fill(ends, Long.MAX_VALUE);
        BitSet named = new BitSet();
        int read = 0;
        for (Matcher range = RANGE.matcher(text); range.find(); read = range.end()) {
            int axis = Cutout.AXES.indexOf(range.group(1).toLowerCase(Locale.ROOT));
            boolean single = range.group(4) != null;
            starts[axis] = number(range.group(single ? 4 : 2), 0);
            ends[axis] = single ? starts[axis] + 1 : number(range.group(3), Long.MAX_VALUE);
            if (named.get(axis) || ends[axis] <= starts[axis]) {
                throw Option.REGION.refusal(named.get(axis) ? "given once for each axis"
                        : "ranges that end after they start", text);
            }
            named.set(axis);
        }
        if (read < text.length() || named.isEmpty()) {
            throw Option.REGION.refusal("ranges along x, y, z or t, counted from 0 and without their end, as in "
                    + "x=0:512 y=256:768 z=10:30", text);
        }
    }

    private static long number(String digits, long fallback) {
        return digits == null ? fallback : Long.parseLong(digits);
    }

    /** What reaches beyond the image is left out. */
    Cutout of(Layout image) {
        Interval all = image.interval();
        long[] last = new long[starts.length];
        for (int d = 0; d < last.length; d++) {
            if (starts[d] > all.max(d)) {
                throw new Refusal(Option.REGION, " starts at " + Cutout.AXES.charAt(d) + "=" + starts[d]
                        + ", outside the image of " + image.describeSize() + ". Positions count from 0.");
            }
            last[d] = Math.min(ends[d] - 1, all.max(d));
        }
        return new Cutout(image, new FinalInterval(starts, last));
    }
}

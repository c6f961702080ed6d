package gpf.pipeline.report;

import gpf.NoiseEstimate;
import gpf.Source;
import gpf.support.EvenSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the images that were taken with other settings of the detector. More light brings more noise too, so each
 * image is compared with the others where they are equally bright.
 */
final class OddNoise {

    /** Twice the gain gives 1.41 times the noise at a brightness, and this is halfway there. */
    private static final double LEAST_FACTOR = 1.2;
    /** In robust standard deviations. */
    private static final double DEVIATIONS = 4;
    private static final double DEVIATION_PER_MEDIAN_DISTANCE = 1.4826;
    private static final int LEAST_IMAGES = 3;
    private static final int MOST_PEERS = 51;
    /** What microscopes write into a name to tell its channel: a number, a laser line or a dye. */
    private static final Pattern CHANNEL_TAG = Pattern.compile("(?<![A-Za-z0-9])(?:" + String.join("|",
            "(?i:w\\d(?!\\d)|w\\d(?=\\p{XDigit}{8}-)|(?:ch|chan|channel)\\d{1,2}(?!\\d))",
            "c\\d(?![A-Za-z0-9])", "(?<![^/])C\\d(?=-)", "\\d{3} ?nm", "(?:405|488|561|594|640|647)(?!\\d)",
            "(?i:dapi|hoechst|e?[cgyr]fp|fitc|tritc|m?cherry|cy\\d|red|green|blue|bf|dic|brightfield)(?![A-Za-z])")
            + ")");

    private OddNoise() {
    }

    /** Sets the verdict in each channel whose noise is known, by the others of its number and its tag. */
    static void mark(List<ImageRecord> images) {
        Map<List<Object>, List<Inspection.Exhibit>> groups = new HashMap<>();
        for (ImageRecord image : images) {
            String tag = tagOf(image.file);
            for (int channel = 0; channel < image.channels.size(); channel++) {
                Inspection.Exhibit own = image.channels.get(channel);
                own.relative = null;
                own.odd = false;
                if (own.noise != null && own.gain != null && own.darkest != null && own.usual != null) {
                    own.group = tag;
                    groups.computeIfAbsent(Arrays.asList(tag, channel), key -> new ArrayList<>()).add(own);
                }
            }
        }
        groups.values().forEach(OddNoise::compare);
    }

    /** Empty if the name has none. */
    static String tagOf(String file) {
        StringJoiner tags = new StringJoiner(" ");
        for (Matcher tag = CHANNEL_TAG.matcher(file.replace('\\', '/')); tag.find();) {
            tags.add(tag.group().toLowerCase(Locale.ROOT));
        }
        return tags.toString();
    }

    private static void compare(List<Inspection.Exhibit> group) {
        List<NoiseEstimate> noisy = group.stream().filter(own -> own.noise > 0).map(own -> Source.given(own.noise,
                own.gain, new double[] {own.darkest, own.usual}, new double[0], new double[0]))
                .collect(Collectors.toList());
        if (2 * noisy.size() <= group.size()) {
            return;
        }
        int count = Math.min(MOST_PEERS, noisy.size());
        List<NoiseEstimate> peers = IntStream.range(0, count)
                .mapToObj(peer -> noisy.get((int) EvenSample.pick(peer, count, noisy.size(), peer)))
                .sorted(Comparator.comparingDouble(NoiseEstimate::usualBrightness)).collect(Collectors.toList());
        double[] excess = noisy.stream().mapToDouble(own -> excess(own, peers)).toArray();
        double middle = median(excess);
        double limit = Math.max(Math.log(LEAST_FACTOR), DEVIATIONS * DEVIATION_PER_MEDIAN_DISTANCE
                * median(Arrays.stream(excess).map(each -> Math.abs(each - middle)).toArray()));
        int index = 0;
        for (Inspection.Exhibit own : group) {
            double distance = own.noise > 0 ? excess[index++] - middle : Double.NEGATIVE_INFINITY;
            own.relative = Math.min(Double.MAX_VALUE, Math.exp(distance));
            own.limit = group.size() < LEAST_IMAGES ? null : Math.min(Double.MAX_VALUE, Math.exp(limit));
            own.odd = own.limit != null && Math.abs(distance) > limit;
        }
    }

    /**
     * The peers rise in brightness. The third that is least alike in that is left out, because an even field tells
     * little of its gain.
     */
    private static double excess(NoiseEstimate own, List<NoiseEstimate> peers) {
        double[] ratios = new double[peers.size() - (peers.size() - 1) / 3];
        int first = 0;
        while (first + ratios.length < peers.size() && own.usualBrightness() - peers.get(first).usualBrightness()
                > peers.get(first + ratios.length).usualBrightness() - own.usualBrightness()) {
            first++;
        }
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = logRatio(own, peers.get(first + i));
        }
        return median(ratios);
    }

    /** At the usual brightness of the dimmer one, or as near to that as both of their curves reach. */
    private static double logRatio(NoiseEstimate one, NoiseEstimate other) {
        double brightness = reached(one, reached(other, Math.min(one.usualBrightness(), other.usualBrightness())));
        double ratio = Math.log(one.noiseAt(brightness) / other.noiseAt(brightness));
        return Double.isFinite(ratio) ? ratio : 0;
    }

    private static double reached(NoiseEstimate own, double brightness) {
        return own.gain() < 0 ? Math.min(own.darkestBrightness(), brightness)
                : Math.max(own.darkestBrightness(), brightness);
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}

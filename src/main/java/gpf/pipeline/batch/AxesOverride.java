package gpf.pipeline.batch;

import gpf.image.Axes;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.StoredAxes;
import gpf.image.View;
import gpf.image.Volume;
import gpf.pipeline.options.Option;
import ij.process.LUT;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The axes option: names, and perhaps sizes, for the planes of a file in their stored order. */
final class AxesOverride {
    private static final Pattern AXIS = Pattern.compile("([CZT])(?:[=:]?([1-9]\\d{0,7}))?");

    private final String text;
    /** The slowest first. */
    private final StringBuilder names = new StringBuilder();
    /** 0 where none was given. */
    private final List<Integer> given = new ArrayList<>();

    AxesOverride(String text) {
        this.text = text;
        String plain = text.toUpperCase(Locale.ROOT).replaceAll("[ ,]|YXS?$", "");
        for (Matcher axis = AXIS.matcher(plain); axis.find();) {
            names.append(axis.group(1));
            given.add(axis.group(2) == null ? 0 : Integer.parseInt(axis.group(2)));
        }
        if (names.length() == 0 || !AXIS.matcher(plain).replaceAll("").isEmpty()
                || names.chars().distinct().count() < names.length()) {
            throw Option.AXES.refusal("C, Z and T, each at most once and the slowest first, as in ZC or Z5C2",
                    text);
        }
    }

    Volume apply(Volume source) {
        Layout from = source.layout();
        Metadata metadata = source.metadata();
        Axes stored = new Axes(Axes.reversed(metadata.storedAxes.order), from.storedChannels(), from.slices,
                from.frames);
        Axes named = axes(metadata.storedAxes.shape != null ? metadata.storedAxes.shape : metadata.storedAxes.order
                .chars().map(axis -> stored.size((char) axis)).filter(size -> size > 1).toArray(), from.storedPlanes());
        Layout layout = new Layout(from.width, from.height, named.size('C') * from.samples(), named.size('Z'),
                named.size('T'), from.type, from.rgb);
        String[] labels = metadata.labels;
        metadata.labels = labels == null || labels.length < from.storedPlanes() ? null : new String[labels.length];
        for (int i = 0; metadata.labels != null && i < from.storedPlanes(); i++) {
            metadata.labels[planeIndex(layout, named.place(i))] = labels[planeIndex(from, stored.place(i))];
        }
        if (layout.channels != from.channels) {
            metadata.luts = metadata.isWhiteZero() ? Collections.nCopies(layout.channels, metadata.luts[0])
                    .toArray(new LUT[0]) : null;
            metadata.displayRanges = null;
            metadata.channelNames = null;
        }
        UnaryOperator<int[]> renaming = place -> {
            int[] before = stored.place(named.position(place[0] / from.samples(), place[1], place[2]));
            before[0] = before[0] * from.samples() + place[0] % from.samples();
            return before;
        };
        boolean same = Axes.NAMES.chars().allMatch(axis -> named.size((char) axis) == stored.size((char) axis))
                && longAxes(named).equals(longAxes(stored));
        metadata.renaming = same ? null : renaming;
        metadata.storedAxes = new StoredAxes();
        metadata.notes.add("With axes=" + text + ", the planes are " + named + ".");
        return new View(source, layout) {
            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                int[] place = renaming.apply(new int[] {channel, slice, frame});
                source.read(place[0], place[1], place[2], area, out, at);
            }
        };
    }

    private static List<Integer> longAxes(Axes axes) {
        return axes.order.chars().filter(axis -> axes.size((char) axis) > 1).boxed().collect(Collectors.toList());
    }

    private static int planeIndex(Layout layout, int[] place) {
        return layout.planeIndex(place[0] * layout.samples(), place[1], place[2]);
    }

    /** One size may be worked out; more come from the file, if it has as many axes. */
    private Axes axes(int[] shape, int planes) {
        long open = given.stream().filter(size -> size == 0).count();
        if (open > 1 && shape.length != given.size()) {
            throw new IllegalArgumentException("axes=" + text + " needs sizes, because the file does not say how its "
                    + planes + " planes divide. Give all but one, as in axes=ZC2.");
        }
        double known = given.stream().mapToDouble(size -> Math.max(1, size)).reduce(1, (a, b) -> a * b);
        Axes axes = new Axes(Axes.reversed(names.toString()), 1, 1, 1);
        for (int i = 0; i < given.size(); i++) {
            axes = axes.with(names.charAt(i), given.get(i) > 0 ? given.get(i) : open > 1 ? shape[i]
                    : (int) (planes / known));
        }
        if (axes.planes() != planes) {
            throw new IllegalArgumentException("axes=" + text + " does not fit the file's " + planes + " planes");
        }
        return axes;
    }
}

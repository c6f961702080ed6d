package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffDirectory;
import gpf.io.tiff.container.TiffFile;
import gpf.io.tiff.container.TiffPage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Olympus FluoView and Andor iQ list up to ten dimensions in a tag, the fastest first. The first two span a page. Any
 * that is no channel, slice or frame, such as the stage's position, tells series apart.
 */
final class FluoViewSeries {
    private static final Charset ENCODING = StandardCharsets.ISO_8859_1;
    private static final int FIRST_DIMENSION = 284;
    private static final int DIMENSIONS = 10;
    private static final int DIMENSION_BYTES = 100;
    private static final int HEADER_BYTES = FIRST_DIMENSION + DIMENSIONS * DIMENSION_BYTES;
    /** For channels, slices and frames. */
    private static final List<String> NAMES = Arrays.asList("ch|channel|wavelength", "z", "t|time|animation");

    private final TiffFile file;
    private final List<Dimension> dimensions = new ArrayList<>();
    /** For channels, slices and frames; null where there is none. */
    private final Dimension[] named = new Dimension[NAMES.size()];
    private Axes axes = Axes.stack(1);

    /** A name in 16 bytes, the size, the origin, the step, and the unit in 64 bytes. */
    private static final class Dimension {
        final String name;
        final int size;
        final double step;
        final String unit;

        Dimension(ByteBuffer header, int at) {
            name = text(header, at, 16).toLowerCase(Locale.ROOT);
            size = header.getInt(at + 16);
            step = header.getDouble(at + 28);
            unit = text(header, at + 36, 64);
        }

        private static String text(ByteBuffer header, int at, int room) {
            return TiffDirectory.text(ByteBuffer.wrap(Arrays.copyOfRange(header.array(), at, at + room)), ENCODING);
        }

        double micrometres() {
            return Lengths.convert(step, unit, "um");
        }
    }

    private FluoViewSeries(TiffFile file) throws IOException {
        this.file = file;
        ByteBuffer header = file.tags.structure(Tag.FLUOVIEW, HEADER_BYTES);
        for (int i = 0; header != null && i < DIMENSIONS; i++) {
            dimensions.add(new Dimension(header, FIRST_DIMENSION + i * DIMENSION_BYTES));
        }
        dimensions.removeIf(dimension -> dimension.size < 1);
    }

    static boolean wrote(TiffFile file) throws IOException {
        List<Dimension> found = new FluoViewSeries(file).dimensions;
        return found.size() >= 2 && found.get(0).name.matches("[a-z][ -~]*");
    }

    static List<Series.Recipe> of(TiffFile file) throws IOException {
        return new FluoViewSeries(file).series();
    }

    private List<Series.Recipe> series() throws IOException {
        List<TiffPage> pages = file.likeFirst();
        List<Dimension> outer = dimensions.subList(2, dimensions.size());
        double planned = outer.stream().mapToDouble(dimension -> dimension.size).reduce(1, (a, b) -> a * b);
        if (planned < pages.size() || planned > Integer.MAX_VALUE) {
            Series series = new Series(file.tags, pages);
            series.doubt(String.format(Locale.ROOT, "FluoView's tag describes %.0f planes, and the file has %d.",
                    planned, pages.size()));
            return Collections.singletonList(() -> scaled(series));
        }
        outer.stream().filter(dimension -> dimension.size > 1).forEach(this::name);
        Map<List<Integer>, List<TiffPage>> groups = new LinkedHashMap<>();
        for (int page = 0; page < pages.size(); page++) {
            List<Integer> others = new ArrayList<>();
            int rest = page;
            for (Dimension dimension : outer) {
                others.add(Arrays.asList(named).contains(dimension) ? 0 : rest % dimension.size);
                rest /= dimension.size;
            }
            groups.computeIfAbsent(others, key -> new ArrayList<>()).add(pages.get(page));
        }
        return groups.values().stream().<Series.Recipe>map(group -> () -> {
            Series series = new Series(file.tags, group);
            series.name(axes);
            series.noteSurplus(file.pages.size() - pages.size());
            if (groups.size() * axes.planes() < planned) {
                series.metadata.notes.add("The acquisition stopped before its last series.");
            }
            return scaled(series);
        }).collect(Collectors.toList());
    }

    /** Makes it the slowest axis so far, if it is one that is still free. */
    private void name(Dimension dimension) {
        for (int axis = 0; axis < named.length; axis++) {
            if (named[axis] == null && dimension.name.matches(NAMES.get(axis))) {
                char letter = Axes.NAMES.charAt(axis);
                String faster = axes.order.substring(0, (int) Arrays.stream(named).filter(Objects::nonNull).count());
                axes = new Axes(faster + letter, axes.size('C'), axes.size('Z'), axes.size('T'))
                        .with(letter, dimension.size);
                named[axis] = dimension;
            }
        }
    }

    private Series scaled(Series series) {
        Metadata metadata = series.metadata;
        // FluoView colours its channels through the colour map.
        series.mapsIntensities = true;
        metadata.setPixelSize(Math.abs(dimensions.get(0).micrometres()), Math.abs(dimensions.get(1).micrometres()),
                "um");
        if (named[1] != null) {
            metadata.setSpacing(named[1].micrometres(), "um");
        }
        if (named[2] != null) {
            metadata.setFrameInterval(named[2].step, named[2].unit);
        }
        return series;
    }
}

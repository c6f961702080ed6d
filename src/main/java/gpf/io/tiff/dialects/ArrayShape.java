package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.image.Layout;
import gpf.image.View;
import gpf.io.tiff.container.TiffPage;
import ij.util.Tools;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The sizes of an array and perhaps the names of its axes, as tifffile or SCIFIO note them. The slowest is first. */
final class ArrayShape {
    static final char UNNAMED = 'Q';
    private static final String SIZES = "(?:\"shape\":\\s*+\\[|^shape=\\()([\\d,\\s]{1,200})[)\\]]";

    final int[] sizes;
    final String names;

    /** Axes of size 1 are dropped, except for x and y. */
    ArrayShape(int[] all, String allNames) {
        String padded = allNames != null && allNames.length() == all.length
                ? allNames.toUpperCase(Locale.ROOT).replace('I', UNNAMED)
                : String.join("", Collections.nCopies(all.length, String.valueOf(UNNAMED)));
        int[] kept = IntStream.range(0, all.length).filter(i -> all[i] != 1 || "XY".indexOf(padded.charAt(i)) >= 0)
                .toArray();
        sizes = Arrays.stream(kept).map(i -> all[i]).toArray();
        names = Arrays.stream(kept).mapToObj(i -> padded.substring(i, i + 1)).collect(Collectors.joining());
    }

    static boolean describes(String description) {
        return (description.startsWith("{") || description.startsWith("shape="))
                && KeyValues.find(description, SIZES) != null;
    }

    static ArrayShape of(String description) {
        return new ArrayShape(sizes(KeyValues.find(description, SIZES)),
                KeyValues.find(description, "\"axes\":\\s*+\"(\\w{1,20})\""));
    }

    /** What is no number is 0. */
    static int[] sizes(String list) {
        return Arrays.stream(list.trim().split("[,\\s]+")).mapToInt(size -> (int) Tools.parseDouble(size, 0)).toArray();
    }

    /** How many such pages the array takes. */
    double pages(TiffPage page) {
        return Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) / page.width / page.height
                / page.samples;
    }

    /** Names the axes of a series that has exactly the pages of this array. */
    void applyTo(Series series) throws IOException {
        TiffPage page = series.pages.get(0);
        int y = names.indexOf("YX");
        int last = sizes.length - 1;
        if (y >= 0 && y + 2 == last && page.samples == 1 && sizes[last] == page.width && sizes[y + 1] == page.height) {
            unfold(series, y);
            return;
        }
        int outer = sizes.length;
        for (double inPage = 1; outer > 0 && inPage < (double) page.width * page.height * page.samples; outer--) {
            inPage *= sizes[outer - 1];
        }
        if (page.samples > 1 && outer <= last) {
            char name = names.charAt(page.planar ? outer : last);
            series.sampleAxis = name == 'Z' || name == 'T' ? name : 'C';
        }
        Axes axes = axes(outer);
        boolean foreign = names.substring(outer).matches(page.samples > 1 ? "(.*[CZT]){2}.*" : ".*[CZT].*");
        if (axes == null || foreign || series.sampleAxis != 'C' && axes.size(series.sampleAxis) > 1) {
            series.doubt("the file holds an array of shape " + Arrays.toString(sizes) + " but does not say which axes "
                    + "are channels, slices and frames.");
        } else {
            series.name(axes);
            series.metadata.storedAxes.guessed = names.substring(0, outer).indexOf(UNNAMED) >= 0;
        }
        if (series.metadata.storedAxes.guessed && page.samples == 1) {
            series.metadata.storedAxes.shape = Arrays.copyOf(sizes, outer);
        } else if (series.metadata.storedAxes.refusal != null) {
            series.sampleAxis = 'C';
        }
    }

    /** Of the slowest axes; null unless they are channels, slices and frames. One without a name is slices. */
    private Axes axes(int count) {
        String order = Axes.reversed(names.substring(0, count)).replace(UNNAMED, 'Z');
        if (!order.matches("[CZT]*") || order.chars().distinct().count() < count) {
            return null;
        }
        Axes axes = new Axes(order, 1, 1, 1);
        for (int i = 0; i < count; i++) {
            axes = axes.with(order.charAt(i), sizes[count - 1 - i]);
        }
        return axes;
    }

    /** With an axis after x, each page is one row of the image: its rows are the pixels, and its columns that axis. */
    private void unfold(Series series, int y) throws IOException {
        char inner = names.charAt(y + 2) == 'S' || names.charAt(y + 2) == UNNAMED ? 'C' : names.charAt(y + 2);
        Axes outer = axes(y);
        if (outer == null || Axes.NAMES.indexOf(inner) < 0 || outer.size(inner) > 1) {
            throw new IOException("the axes " + names + " are not channels, slices and frames");
        }
        Axes all = outer.with(inner, sizes[y + 2]);
        series.metadata.storedAxes.guessed = names.substring(0, y).indexOf(UNNAMED) >= 0;
        series.finish = rows -> new View(rows, new Layout(sizes[y + 1], sizes[y], all.size('C'), all.size('Z'),
                all.size('T'), rows.layout().type, false)) {
            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                int[] place = {channel, slice, frame};
                Rectangle column = new Rectangle(place[Axes.NAMES.indexOf(inner)], area.x, 1, area.width);
                place[Axes.NAMES.indexOf(inner)] = 0;
                for (int row = 0; row < area.height; row++) {
                    rows.read(0, outer.position(place) * sizes[y] + area.y + row, 0, column, out,
                            at + row * area.width);
                }
            }

            @Override
            public Dimension chunkShape() {
                return new Dimension(rows.chunkShape().height, 1);
            }
        };
    }
}

package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.io.tiff.container.TiffPage;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pages that each say where they belong. The acquisition may have stopped early, but it may have no holes. */
final class PlaneTable {
    private final Map<List<Integer>, TiffPage> pages = new HashMap<>();

    private static List<Integer> key(int[] place) {
        return Arrays.asList(place[0], place[1], place[2]);
    }

    /** The place is a channel, a slice and a frame. False if it was taken. */
    boolean put(int[] place, TiffPage page) {
        return pages.put(key(place), page) == null;
    }

    int size() {
        return pages.size();
    }

    /** Gives the series as much of the plan as is complete. */
    void fill(Series series, Axes planned) throws IOException {
        Axes reached = new Axes(planned.order, 1, 1, 1);
        for (List<Integer> place : pages.keySet()) {
            reached = reached.holding(place.get(0), place.get(1), place.get(2));
        }
        Axes whole = complete(reached);
        if (whole.planes() < planned.planes()) {
            int dropped = pages.size() - (int) whole.planes();
            series.metadata.notes.add("The acquisition stopped early. Planned were " + planned + "; complete are "
                    + whole + "." + (dropped > 0 ? " Pages of an incomplete step were left out: " + dropped + "."
                    : ""));
        }
        series.axes = whole;
        series.pages = IntStream.range(0, (int) whole.planes()).mapToObj(i -> pages.get(key(whole.place(i))))
                .collect(Collectors.toList());
        series.metadata.storedAxes.guessed = false;
    }

    private Axes complete(Axes reached) throws IOException {
        if (reached.planes() == pages.size()) {
            return reached;
        }
        for (char axis : Axes.reversed(Axes.NAMES).toCharArray()) {
            int last = reached.size(axis) - 1;
            Axes shorter = reached.with(axis, last);
            if (last > 0 && shorter.planes() == pages.keySet().stream()
                    .filter(place -> place.get(Axes.NAMES.indexOf(axis)) < last).count()) {
                return shorter;
            }
        }
        throw new IOException("the metadata does not give every plane a page of its own (" + reached + "; pages: "
                + pages.size() + ")");
    }
}

package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffDirectory;
import gpf.io.tiff.container.TiffFile;
import gpf.io.tiff.container.TiffPage;
import ij.util.Tools;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pages that each have their place in Micro-Manager's JSON, as in NDTiff. Any other axis tells series apart. */
final class MicroManagerSeries {
    private static final Charset ENCODING = StandardCharsets.UTF_8;
    private static final String AXES = "\"Axes\"\\s*+:\\s*+\\{([^{}]{0,2000})}";
    private static final Pattern PAIR =
            Pattern.compile("\"([^\"]{1,100})\"\\s*+:\\s*+(\"[^\"]{0,200}\"|[-\\d.]{1,20})");
    /** For channels, slices and frames: in NDTiff, and in the other files. */
    private static final List<String> KEYS = Arrays.asList("channel", "z", "time");
    private static final List<String> INDICES = Arrays.asList("ChannelIndex", "SliceIndex", "FrameIndex",
            "PositionIndex");

    private final TiffFile file;
    private final Map<TiffPage, String[]> places = new LinkedHashMap<>();

    /** Whether the pages are tiles without an index, so that their axes may be those of a finer level. */
    private boolean hasLooseTiles;

    private MicroManagerSeries(TiffFile file) {
        this.file = file;
    }

    static boolean wrote(TiffFile file) {
        return !coordinates(file.tags.text(Tag.MICRO_MANAGER, ENCODING)).isEmpty();
    }

    static List<Series.Recipe> of(TiffFile file) throws IOException {
        Map<List<Object>, MicroManagerSeries> groups = new LinkedHashMap<>();
        Map<Long, String> index = KeyValues.find(file.tags.text(Tag.MICRO_MANAGER, ENCODING), AXES) == null
                ? Collections.emptyMap() : NdTiffIndex.axesIn(file.path);
        for (TiffPage page : file.pages) {
            String indexed = page.unsupported != null ? null : index.get(page.offsets[0]);
            Map<String, String> coordinates = coordinates(indexed != null ? "\"Axes\":" + indexed
                    : file.tagsOf(page).text(Tag.MICRO_MANAGER, ENCODING));
            String[] place = KEYS.stream().map(key -> Objects.toString(coordinates.remove(key), "0"))
                    .toArray(String[]::new);
            MicroManagerSeries group = groups.computeIfAbsent(Arrays.asList(coordinates, page.kind()),
                    key -> new MicroManagerSeries(file));
            group.places.put(page, place);
            group.hasLooseTiles |= index.isEmpty() && coordinates.containsKey("row");
        }
        return groups.values().stream().<Series.Recipe>map(group -> group::make).collect(Collectors.toList());
    }

    private static Map<String, String> coordinates(String json) {
        Map<String, String> found = new HashMap<>();
        String axes = json.isEmpty() ? "" : KeyValues.find(json, AXES);
        for (Matcher pair = PAIR.matcher(axes == null ? "" : axes); pair.find();) {
            found.put(pair.group(1), pair.group(2).replace("\"", ""));
        }
        for (int i = 0; axes == null && i < INDICES.size(); i++) {
            String index = KeyValues.find(json, "\"" + INDICES.get(i) + "\"\\s*+:\\s*+\"?(-?\\d{1,9})");
            if (index != null) {
                found.put(i < KEYS.size() ? KEYS.get(i) : INDICES.get(i), index);
            }
        }
        return found;
    }

    /** The rank of each value of an axis: numbers in their order, and names as they came. */
    private Map<String, Integer> ranks(int axis) {
        Map<String, Integer> ranks = new LinkedHashMap<>();
        places.values().stream().map(place -> place[axis]).distinct()
                .sorted(Comparator.comparingDouble(value -> Tools.parseDouble(value, 0)))
                .forEachOrdered(value -> ranks.put(value, ranks.size()));
        return ranks;
    }

    private Series make() throws IOException {
        List<TiffPage> pages = new ArrayList<>(places.keySet());
        TiffDirectory tags = file.tagsOf(pages.get(0));
        Series series = new Series(tags, pages);
        String json = tags.text(Tag.MICRO_MANAGER, ENCODING);
        series.metadata.setPixelSize(KeyValues.numberAfter(json, "\"PixelSize_?[uU]m\" ?: ?\"?"), 0, "um");
        List<Map<String, Integer>> ranks = IntStream.range(0, 3).mapToObj(this::ranks).collect(Collectors.toList());
        PlaneTable table = new PlaneTable();
        places.forEach((page, place) -> table.put(IntStream.range(0, 3).map(axis -> ranks.get(axis).get(place[axis]))
                .toArray(), page));
        if (table.size() < pages.size() && (hasLooseTiles || KeyValues.find(json, AXES) == null)) {
            series.doubt("Micro-Manager's tags put several pages in one place"
                    + (hasLooseTiles ? ", and no NDTiff.index beside the file tells them apart." : "."));
            return series;
        } else if (table.size() < pages.size()) {
            series.metadata.notes.add("Planes were taken again, and their earlier pages were left out: "
                    + (pages.size() - table.size()) + ".");
        }
        table.fill(series, new Axes(Axes.NAMES, ranks.get(0).size(), ranks.get(1).size(), ranks.get(2).size()));
        series.metadata.setChannelNames(ranks.get(0).keySet().stream().map(name -> name.matches("-?\\d+") ? null : name)
                .collect(Collectors.toList()));
        return series;
    }
}

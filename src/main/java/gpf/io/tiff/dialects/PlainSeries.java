package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffDirectory;
import gpf.io.tiff.container.TiffFile;
import gpf.io.tiff.container.TiffPage;
import java.awt.Color;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The series of a TIFF without a description of its axes: pages of one size and type belong together. */
final class PlainSeries {
    private static final Charset ENCODING = StandardCharsets.UTF_8;

    private PlainSeries() {
    }

    private static boolean isQptiff(TiffFile file) {
        return file.tags.text(Tag.SOFTWARE, ENCODING).startsWith("PerkinElmer-QPI")
                || file.description(text -> text.contains("<PerkinElmer-QPI-ImageDescription")) != null;
    }

    /** A slide's other pages are its lower levels, its label and an overview. */
    static boolean isSlide(TiffFile file) {
        return isQptiff(file) || file.description(text -> text.startsWith("Aperio")) != null;
    }

    static List<Series.Recipe> of(TiffFile file) {
        List<Series.Recipe> series = new ArrayList<>();
        List<TiffPage> level = null;
        int[] lowerPages = {0};
        for (List<TiffPage> group : file.pages.stream().collect(Collectors.groupingBy(TiffPage::kind,
                LinkedHashMap::new, Collectors.toList())).values()) {
            if (level != null && (isSlide(file) || isLowerLevel(group, level))) {
                lowerPages[0] += group.size();
            } else {
                series.add(() -> make(file, group, lowerPages[0]));
            }
            level = group;
        }
        return series;
    }

    /** Pyramids halve or more from level to level, give or take a pixel. */
    private static boolean isLowerLevel(List<TiffPage> group, List<TiffPage> above) {
        TiffPage small = group.get(0);
        TiffPage large = above.get(0);
        double factor = (double) large.width / small.width;
        return small.width <= (large.width + 1) / 2 && Math.abs(large.height / factor - small.height) <= 1.5
                && (group.size() == 1 || group.size() == above.size());
    }

    private static Series make(TiffFile file, List<TiffPage> pages, int lowerPages) throws IOException {
        TiffDirectory tags = file.tagsOf(pages.get(0));
        Series series = new Series(tags, pages);
        tags.descriptions(ENCODING).stream().filter(text -> !text.isEmpty())
                .forEach(text -> series.metadata.appendInfo("ImageDescription: " + text));
        if (isQptiff(file)) {
            nameChannels(file, series);
        }
        if (lowerPages > 0) {
            series.metadata.notes.add("Smaller pages were taken for lower levels or thumbnails, and left out: "
                    + lowerPages + ".");
        }
        return series;
    }

    private static void nameChannels(TiffFile file, Series series) throws IOException {
        List<String> names = new ArrayList<>();
        List<Color> colours = new ArrayList<>();
        for (TiffPage page : series.pages) {
            String text = file.tagsOf(page).text(Tag.DESCRIPTION, ENCODING);
            names.add(KeyValues.find(text, "<Name>([^<]{1,200})</Name>"));
            String colour = KeyValues.find(text, "<Color>(\\d{1,3},\\d{1,3},\\d{1,3})</Color>");
            colours.add(colour == null ? null : new Color(Arrays.stream(colour.split(","))
                    .mapToInt(Integer::parseInt).reduce(0, (rgb, part) -> rgb << Byte.SIZE | part & 0xff)));
        }
        series.name(new Axes("C", series.pages.size(), 1, 1));
        if (series.pages.get(0).samples == 1) {
            series.metadata.setChannelNames(names);
            series.metadata.setColours(colours);
        }
    }
}

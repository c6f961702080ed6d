package gpf.io.tiff.dialects;

import gpf.io.tiff.container.TiffDirectory;
import gpf.io.tiff.container.TiffFile;
import gpf.io.tiff.container.TiffPage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The arrays that Python's tifffile wrote, one after another. Like planes that were appended are one stack. */
final class ShapedSeries {
    private static final Charset ENCODING = StandardCharsets.UTF_8;

    private final TiffFile file;
    private final TiffPage first;
    private final String description;
    private final ArrayShape shape;
    private final int pagesEach;
    private final List<TiffPage> pages;
    private int surplus;

    private ShapedSeries(TiffFile file, int start, String description) throws IOException {
        this.file = file;
        this.description = description;
        first = file.pages.get(start);
        shape = ArrayShape.of(description);
        double needed = shape.pages(first);
        List<TiffPage> unlisted = needed > 1 && needed < Integer.MAX_VALUE ? file.unlisted((int) needed) : null;
        if (unlisted == null && needed > file.pages.size() - start) {
            throw Series.tooFewPages(needed, file.pages.size() - start);
        }
        pagesEach = (int) needed;
        pages = unlisted != null ? unlisted : new ArrayList<>(file.pages.subList(start, start + pagesEach));
    }

    static List<Series.Recipe> of(TiffFile file) throws IOException {
        List<Series.Recipe> recipes = new ArrayList<>();
        ShapedSeries current = null;
        for (int at = 0; at < file.pages.size();) {
            TiffPage page = file.pages.get(at);
            String text = file.tagsOf(page).descriptions(ENCODING).stream().filter(ArrayShape::describes).findFirst()
                    .orElse(null);
            double needed = text == null ? 1 : ArrayShape.of(text).pages(page);
            if (needed < 1 || needed != Math.rint(needed)) {
                // The description was copied along by a program that changed the pixels.
                return PlainSeries.of(file);
            } else if (current != null && current.continuesWith(page, text, at)) {
                current.pages.addAll(file.pages.subList(at, at + current.pagesEach));
            } else if (text != null) {
                current = new ShapedSeries(file, at, text);
                recipes.add(current::make);
            } else {
                current.surplus++;
            }
            at += (int) needed;
        }
        return recipes;
    }

    private boolean continuesWith(TiffPage page, String text, int at) {
        if (!page.kind().equals(first.kind()) || at + pagesEach > file.pages.size() || !isOneSlice()) {
            return false;
        }
        return text == null ? pagesEach == 1 : Arrays.equals(ArrayShape.of(text).sizes, shape.sizes)
                && ArrayShape.of(text).names.equals(shape.names);
    }

    private boolean isOneSlice() {
        return shape.names.matches("C?S?YXS?|YXC") || pagesEach == 1 && shape.names.matches("Q*");
    }

    private Series make() throws IOException {
        TiffDirectory tags = file.tagsOf(first);
        Series series = new Series(tags, pages);
        tags.descriptions(ENCODING).stream().filter(text -> !text.isEmpty() && !text.equals(description))
                .forEach(text -> series.metadata.appendInfo("ImageDescription: " + text));
        if (pages.size() == pagesEach) {
            shape.applyTo(series);
        } else if (pagesEach > 1) {
            new ArrayShape(IntStream.concat(IntStream.of(pages.size() / pagesEach), Arrays.stream(shape.sizes))
                    .toArray(), ArrayShape.UNNAMED + shape.names).applyTo(series);
        }
        series.noteSurplus(surplus);
        return series;
    }
}

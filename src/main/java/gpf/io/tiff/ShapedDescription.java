package gpf.io.tiff;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JSON in which Python's tifffile notes an array's shape and, if it was told them, its axes. */
final class ShapedDescription {
    private static final Pattern SHAPE = Pattern.compile("\"shape\":\\s*+\\[([\\d,\\s]{1,200})]");
    private static final Pattern AXES = Pattern.compile("\"axes\":\\s*+\"(\\w{1,20})\"");

    private ShapedDescription() {
    }

    /** Null if the description is of another kind. */
    static Axes axes(String description, TiffPage first, int pages) throws IOException {
        Matcher shape = SHAPE.matcher(description);
        if (!description.startsWith("{") || !shape.find()) {
            return null;
        }
        String[] sizes = shape.group(1).trim().split("[,\\s]+");
        Matcher named = AXES.matcher(description);
        String names = named.find() && named.group(1).length() == sizes.length ? named.group(1) : null;
        int[] counts = {1, 1, 1};
        StringBuilder order = new StringBuilder();
        double inPage = 1;
        for (int i = sizes.length - 1; i >= 0; i--) {
            double size = sizes[i].isEmpty() ? 0 : Double.parseDouble(sizes[i]);
            char name = names == null || "QI".indexOf(names.charAt(i)) >= 0 ? 'Z' : names.charAt(i);
            if (inPage < (double) first.width * first.height * first.samples) {
                inPage *= size;
            } else if (size != 1) {
                if ("CZT".indexOf(name) < 0 || order.indexOf(String.valueOf(name)) >= 0) {
                    throw new IOException("the file holds an array of shape [" + shape.group(1) + "] but does not say "
                            + "which axes are channels, slices and frames. Save it as ImageJ TIFF or OME-TIFF with "
                            + "axes.");
                }
                order.append(name);
                counts["CZT".indexOf(name)] = (int) size;
            }
        }
        "CZT".chars().filter(name -> order.indexOf(String.valueOf((char) name)) < 0).forEach(order::appendCodePoint);
        Axes axes = new Axes(order.toString(), counts[0], counts[1], counts[2]);
        axes.requirePages(pages);
        return axes;
    }
}

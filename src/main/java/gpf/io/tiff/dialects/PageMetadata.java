package gpf.io.tiff.dialects;

import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffDirectory;
import gpf.support.Numbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the standard tags and the vendors' say of a page's scale and look. A tag that is damaged is passed over. */
final class PageMetadata {
    /** These vendors' programs run on Windows, and spell the micro sign in one byte. */
    private static final Charset ENCODING = StandardCharsets.ISO_8859_1;
    private static final String MICROMETRE = "um";
    private static final int MAX_SETTINGS = 4096;
    /** The keys of MetaMorph's settings. */
    private static final int IS_CALIBRATED = 3;
    private static final int X_SIZE = 4;
    private static final int Y_SIZE = 5;
    private static final int UNIT = 6;
    private static final int SIS_HEADER = 60;
    private static final int SIS_SCALE_BLOCK = 1;
    private static final int ZEISS_COLUMNS = 1024;

    private final TiffDirectory tags;
    private final Metadata metadata = new Metadata();

    private interface Part {
        void read() throws IOException;
    }

    private PageMetadata(TiffDirectory tags) {
        this.tags = tags;
    }

    static Metadata read(TiffDirectory tags) {
        PageMetadata page = new PageMetadata(tags);
        page.metadata.spacing = Metadata.Spacing.UNKNOWN;
        page.attempt("resolution", page::readResolution);
        page.attempt("orientation", page::readOrientation);
        page.attempt("MetaMorph", page::readMetaMorph);
        page.attempt("Olympus SIS", page::readOlympusSis);
        page.readFei();
        page.attempt("Zeiss SEM", page::readZeissSem);
        page.readDescription();
        return page.metadata;
    }

    private void attempt(String name, Part part) {
        try {
            part.read();
        } catch (IOException damaged) {
            metadata.notes.add("The " + name + " tag is damaged, and was left out.");
        }
    }

    private void readResolution() throws IOException {
        double x = tags.fraction(Tag.X_RESOLUTION);
        double y = tags.fraction(Tag.Y_RESOLUTION);
        long unit = tags.number(Tag.RESOLUTION_UNIT, 1);
        if (unit == 3 && x >= 1000) {
            // As ImageJ shows it, so that physical sigmas mean the same in both.
            metadata.setPixelSize(1e4 / x, 1e4 / y, MICROMETRE);
        } else if (unit != 2 || x != 72 && x != 1) {
            // Programs write 1 and 72 dots per inch when they know nothing. Units 4 and 5 are tifffile's.
            metadata.setPixelSize(1 / x, 1 / y, unit == 2 ? "inch" : unit == 3 ? "cm" : unit == 4 ? "mm"
                    : unit == 5 ? MICROMETRE : "pixel");
        }
    }

    private void readOrientation() throws IOException {
        long orientation = tags.number(Tag.ORIENTATION, 1);
        metadata.orientation = orientation >= 1 && orientation <= 8 ? (int) orientation : 1;
    }

    /** Lengths under a micrometre's tenth are shown in nanometres. */
    private void setMicrometres(double width, double height) {
        double factor = width < 0.1 ? 1000 : 1;
        if (Double.isFinite(width)) {
            metadata.setPixelSize(Numbers.rounded(factor * width, 12),
                    Double.isFinite(height) ? Numbers.rounded(factor * height, 12) : 0, factor == 1 ? MICROMETRE
                    : "nm");
        }
    }

    /** A header that ends in the number of blocks, and each block's kind and offset. Sizes are in a power of metres. */
    private void readOlympusSis() throws IOException {
        ByteBuffer header = tags.structure(Tag.OLYMPUS_SIS, SIS_HEADER);
        if (header == null || !TiffDirectory.text(header, ENCODING).startsWith("SIS0")) {
            return;
        }
        int count = header.getShort(SIS_HEADER - 2);
        ByteBuffer blocks = tags.bytesAt(tags.offset(Tag.OLYMPUS_SIS) + SIS_HEADER, 8 * count);
        for (int at = 0; at < blocks.limit(); at += 8) {
            if (blocks.getShort(at) == SIS_SCALE_BLOCK) {
                ByteBuffer scale = tags.bytesAt((blocks.getInt(at + 4) & 0xffffffffL) + 10, 18);
                double micrometres = Math.pow(10, scale.getShort(0) + 6);
                // An image without a calibration has pixels of 1 m.
                if (scale.getShort(0) != 0 || scale.getDouble(2) != 1) {
                    setMicrometres(micrometres * scale.getDouble(2), micrometres * scale.getDouble(10));
                }
            }
        }
    }

    private void readFei() {
        String text = tags.text(tags.has(Tag.FEI_HELIOS) ? Tag.FEI_HELIOS : Tag.FEI_SFEG, ENCODING);
        if (!text.isEmpty()) {
            setMicrometres(1e6 * KeyValues.numberAfter(text, "(?m)^PixelWidth ?= ?"),
                    1e6 * KeyValues.numberAfter(text, "(?m)^PixelHeight ?= ?"));
        }
    }

    /** The plain pixel size is that of an image 1024 wide, unless the width of the field says otherwise. */
    private void readZeissSem() throws IOException {
        String text = tags.text(Tag.ZEISS_SEM, ENCODING);
        if (text.isEmpty()) {
            return;
        }
        double stored = zeissLength(text, "AP_IMAGE_PIXEL_SIZE");
        double implied = ZEISS_COLUMNS * zeissLength(text, "AP_PIXEL_SIZE");
        double stated = zeissLength(text, "AP_WIDTH");
        double field = Double.isNaN(implied) || Math.abs(stated / implied - 1) > 0.01 ? stated : implied;
        double size = Double.isNaN(stored) ? field / tags.number(Tag.WIDTH, 0) : stored;
        setMicrometres(size, size);
    }

    /** In micrometres; NaN if it is not there. */
    private static double zeissLength(String text, String key) {
        Matcher size = Pattern.compile(key + "\\s{1,4}[^=\\n]{0,40}= ?" + KeyValues.NUMBER + " ?(\\S{1,9})")
                .matcher(text);
        return size.find() ? Lengths.convert(Double.parseDouble(size.group(1)), size.group(2), MICROMETRE) : Double.NaN;
    }

    /** MetaSeries, and Aperio's micrometres per pixel. */
    private void readDescription() {
        String text = tags.text(Tag.DESCRIPTION, ENCODING);
        String property = "id=\"spatial-calibration-%s\"[^<>]{0,40}value=\"";
        if (text.startsWith("<MetaData") && !"off".equals(KeyValues.find(text, String.format(property, "state")
                + "(\\w{1,9})"))) {
            String unit = KeyValues.find(text, String.format(property, "units") + "([^\"]{1,20})");
            metadata.setPixelSize(KeyValues.numberAfter(text, String.format(property, "x")),
                    KeyValues.numberAfter(text, String.format(property, "y")), unit == null ? MICROMETRE : unit);
        } else if (text.startsWith("Aperio")) {
            metadata.setPixelSize(KeyValues.numberAfter(text, "\\|MPP ?= ?"), 0, MICROMETRE);
        }
    }

    /** Pairs of a key and a value or its offset. */
    private void readMetaMorph() throws IOException {
        long count = Math.min(MAX_SETTINGS, tags.count(Tag.METAMORPH_SETTINGS));
        Map<Integer, Long> settings = new HashMap<>();
        ByteBuffer pairs = tags.bytesAt(count > 1 ? tags.offset(Tag.METAMORPH_SETTINGS) : 0, count > 1 ? 8 * count : 0);
        while (pairs.hasRemaining()) {
            settings.put(pairs.getInt(), pairs.getInt() & 0xffffffffL);
        }
        if (settings.getOrDefault(IS_CALIBRATED, 0L) == 1
                && settings.keySet().containsAll(Arrays.asList(X_SIZE, Y_SIZE, UNIT))) {
            int length = Math.min(20, tags.bytesAt(settings.get(UNIT), 4).getInt());
            String unit = TiffDirectory.text(tags.bytesAt(settings.get(UNIT) + 4, length), ENCODING);
            metadata.setPixelSize(fractionAt(settings.get(X_SIZE)), fractionAt(settings.get(Y_SIZE)), unit);
        }
    }

    private double fractionAt(long position) throws IOException {
        ByteBuffer fraction = tags.bytesAt(position, 8);
        return (double) (fraction.getInt() & 0xffffffffL) / (fraction.getInt() & 0xffffffffL);
    }
}

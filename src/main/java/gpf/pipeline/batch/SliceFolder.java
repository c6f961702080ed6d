package gpf.pipeline.batch;

import gpf.Progress;
import gpf.image.DisplayRanges;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.PieceCache;
import gpf.image.StoredAxes;
import gpf.image.Volume;
import gpf.io.StoreContents;
import gpf.io.store.Location;
import gpf.support.FileFailure;
import gpf.support.Message;
import gpf.support.WorkerPool;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbered files, one per slice, as one volume. */
public final class SliceFolder implements Volume {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int MOST_OPEN = 64;

    private final List<Path> files;
    private final ImageFiles formats;
    private final Layout layout;
    private final Metadata metadata;
    private final Dimension chunkShape = new Dimension(1, 1);
    private final PieceCache<Integer, Volume> opened;

    /** The files are in natural order. All are checked now, so that a bad one is found before hours are spent. */
    public SliceFolder(List<Path> files, ImageFiles formats) throws IOException {
        this.files = files;
        this.formats = formats;
        requireEvenNumbering(files.stream().map(file -> file.getFileName().toString()).collect(Collectors.toList()));
        Layout first;
        try (Volume slice = open(0)) {
            first = slice.layout();
            metadata = slice.metadata();
        }
        metadata.original = null;
        if (metadata.rangeBasis == DisplayRanges.Basis.FIRST_PLANE) {
            metadata.rangeBasis = DisplayRanges.Basis.EACH_CHANNEL;
        }
        metadata.storedAxes = new StoredAxes();
        metadata.storedAxes.likeImageJ = true;
        if (metadata.calibration.pixelDepth == 1) {
            metadata.spacing = Metadata.Spacing.UNKNOWN;
        }
        // Each open slice holds a file, so there are few even if they are small.
        opened = new PieceCache<>(Math.max(first.bytes(), PieceCache.budget() / MOST_OPEN),
                first.bytes() * files.size(), (slice, spare) -> open(slice), Volume::close);
        try {
            WorkerPool.forEach(files.size(), slice -> opened.use((int) slice, volume -> requireLike(first, volume,
                    (int) slice)));
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
        layout = new Layout(first.width, first.height, first.channels, files.size(), 1, first.type, first.rgb);
        metadata.labels = IntStream.range(0, layout.storedPlanes())
                .mapToObj(i -> files.get(i / layout.storedChannels()).getFileName().toString()).toArray(String[]::new);
    }

    /** Names that differ in anything but one evenly rising number may be channels, or have lost a slice. */
    private static void requireEvenNumbering(List<String> names) throws IOException {
        List<BigInteger> firstStep = null;
        for (int i = 1; i < names.size(); i++) {
            List<BigInteger> before = numbers(names.get(i - 1));
            List<BigInteger> after = numbers(names.get(i));
            List<BigInteger> step = IntStream.range(0, Math.min(before.size(), after.size()))
                    .mapToObj(k -> after.get(k).subtract(before.get(k))).collect(Collectors.toList());
            firstStep = firstStep == null ? step : firstStep;
            if (!stem(names.get(i - 1)).equals(stem(names.get(i))) || !step.equals(firstStep)
                    || step.stream().allMatch(change -> change.signum() == 0)) {
                throw new IOException("the slices are not evenly numbered: " + names.get(i) + " follows "
                        + names.get(i - 1) + ". Is one missing? A pattern can choose one series.");
            }
        }
    }

    private static String stem(String name) {
        return NUMBER.matcher(name.toLowerCase(Locale.ROOT).replaceFirst("\\.[a-z]\\w*$", "")).replaceAll("/");
    }

    private static List<BigInteger> numbers(String name) {
        List<BigInteger> numbers = new ArrayList<>();
        Matcher matcher = NUMBER.matcher(name);
        while (matcher.find()) {
            numbers.add(new BigInteger(matcher.group()));
        }
        return numbers;
    }

    private void requireLike(Layout first, Volume volume, int slice) {
        Layout other = volume.layout();
        if (other.slices * other.frames > 1 || !other.plane().equals(first.plane()) || other.type != first.type
                || other.channels != first.channels) {
            throw new IllegalArgumentException(files.get(slice).getFileName()
                    + " is no single slice with the size and type of " + files.get(0).getFileName());
        }
        List<Message> notes;
        try {
            notes = StoreContents.requireComplete(volume, other.interval(), Progress.none());
        } catch (IOException e) {
            throw failureOf(slice, e);
        }
        synchronized (chunkShape) {
            notes.forEach(note -> metadata.notes.add(note, " That is in " + files.get(slice).getFileName() + "."));
            chunkShape.setSize(Math.max(chunkShape.width, volume.chunkShape().width), Math.max(chunkShape.height,
                    volume.chunkShape().height));
        }
    }

    private Volume open(int slice) {
        try {
            return formats.open(Location.of(files.get(slice)));
        } catch (IOException e) {
            throw failureOf(slice, e);
        }
    }

    private UncheckedIOException failureOf(int slice, IOException cause) {
        return new UncheckedIOException(new FileFailure(cause, files.get(slice).getFileName()));
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        opened.use(slice, volume -> volume.read(channel, 0, 0, area, out, at));
    }

    @Override
    public Dimension chunkShape() {
        return chunkShape.getSize();
    }

    @Override
    public void close() {
        opened.clear();
    }
}

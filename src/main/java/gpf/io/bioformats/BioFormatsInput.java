package gpf.io.bioformats;

import gpf.image.Axes;
import gpf.image.Cells;
import gpf.image.Channel;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Palettes;
import gpf.image.PieceCache;
import gpf.image.Planes;
import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.ome.OmeImage;
import gpf.io.ome.OmeXml;
import gpf.support.Message;
import gpf.support.PixelType;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;

/** A file that Bio-Formats has open. Its planes are read as they are needed, and large ones in parts. */
final class BioFormatsInput implements Input {
    /** By Bio-Formats' numbers; the last is its single bit, which comes as a byte. */
    private static final PixelType[] TYPES = {PixelType.INT8, PixelType.UINT8, PixelType.INT16, PixelType.UINT16,
        PixelType.INT32, PixelType.UINT32, PixelType.FLOAT32, PixelType.FLOAT64, PixelType.UINT8};
    private static final double WHOLE_PLANE_BYTES = 36e6;
    private static final int PIECE = 2048;

    private final ReflectedReader reader;
    private final int count;
    private final List<OmeImage> images;
    private final List<Path> files;

    BioFormatsInput(ReflectedReader reader, Path file) throws IOException {
        this.reader = reader;
        Truncation.requireWhole(file);
        try {
            reader.call("setFlattenedResolutions", false);
            reader.call("setGroupFiles", false);
            reader.call("setId", file.toAbsolutePath().toString());
            count = reader.number("getSeriesCount");
            images = OmeXml.embedded(reader.xml().getBytes(StandardCharsets.UTF_8)).images();
            files = paths("getUsedFiles");
            for (Path part : files) {
                if (!part.equals(file.toAbsolutePath())) {
                    Truncation.requireWhole(part);
                }
            }
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    private List<Path> paths(String question) throws IOException {
        return Arrays.stream(reader.ask(question, String[].class, new String[0])).map(Paths::get)
                .collect(Collectors.toList());
    }

    @Override
    public int seriesCount() {
        return count;
    }

    @Override
    public List<Path> files() {
        return files;
    }

    @Override
    public List<Path> filesOf(int series) throws IOException {
        reader.call("setSeries", series);
        return paths("getSeriesUsedFiles");
    }

    @Override
    public Map<String, String> placeOf(int series) {
        return series < images.size() ? images.get(series).place : Collections.emptyMap();
    }

    @Override
    public Volume series(int index) throws IOException {
        reader.call("setSeries", index);
        int samples = reader.samples(index < images.size() ? images.get(index).samples() : 1);
        Planar volume = new Planar(index, samples);
        if (index < images.size()) {
            images.get(index).applyTo(volume.metadata, volume.layout);
        }
        if (samples >= 3 && !volume.layout.rgb) {
            volume.metadata.setColours(IntStream.range(0, volume.layout.channels)
                    .mapToObj(channel -> Metadata.sampleColour(channel % samples)).collect(Collectors.toList()));
        }
        volume.noteMissingPlanes();
        boolean palette = volume.layout.type == PixelType.UINT8 && volume.layout.channels == 1
                && reader.ask("isIndexed", Boolean.class, false) && !reader.ask("isFalseColor", Boolean.class, true);
        byte[][] table = null;
        if (palette) {
            // The table is known only once a plane has been read.
            Channel.raw(volume, 0).read(0, 0, new Rectangle(1, 1));
            table = reader.ask("get8BitLookupTable", byte[][].class, null);
        }
        return table == null ? volume : Palettes.resolve(volume, new IndexColorModel(Byte.SIZE,
                Math.min(256, table[0].length), table[0], table[1], table[2]));
    }

    @Override
    public void close() {
        try {
            reader.call("close");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Planar implements Volume {
        private final int series;
        private final Layout layout;
        private final Metadata metadata = new Metadata();
        private final ByteOrder order;
        private final Dimension chunkShape;
        /** By channel, slice, frame, x and y. */
        private final PieceCache<List<Integer>, byte[]> pieces;

        Planar(int series, int samples) throws IOException {
            this.series = series;
            PixelType type = TYPES[reader.number("getPixelType")];
            int channels = reader.number("getSizeC");
            layout = new Layout(reader.number("getSizeX"), reader.number("getSizeY"), channels,
                    reader.number("getSizeZ"), reader.number("getSizeT"), type,
                    samples == 3 && channels % 3 == 0 && type == PixelType.UINT8);
            order = (Boolean) reader.call("isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            chunkShape = layout.planeBytes() <= WHOLE_PLANE_BYTES ? layout.plane().getSize()
                    : new Dimension(Math.min(PIECE, layout.width), Math.min(PIECE, layout.height));
            pieces = new PieceCache<>((double) chunkShape.width * chunkShape.height * layout.type.bytes(),
                    layout.bytes(), (key, spare) -> decode(key), unused -> { });
            metadata.spacing = Metadata.Spacing.UNKNOWN;
        }

        void noteMissingPlanes() throws IOException {
            Axes axes = new Axes(reader.ask("getDimensionOrder", String.class, "").replaceAll("[^CZT]", ""),
                    layout.channels, layout.slices, layout.frames);
            int planes = (int) axes.planes();
            int blank = 0;
            while (blank < planes && isBlank(axes.place(planes - 1 - blank))) {
                blank++;
            }
            if (blank >= layout.samples()) {
                metadata.notes.add(Message.warning("Planes at the end are wholly blank: " + blank / layout.samples()
                        + " of " + layout.storedPlanes()
                        + ". The file may be truncated, or its acquisition stopped early."));
            }
        }

        /** Readers fill what is missing with black, or with white for bright-field. */
        private boolean isBlank(int[] place) {
            BitSet values = new BitSet();
            return new Cells(new FinalInterval(layout.width, layout.height), chunkShape.width, chunkShape.height)
                    .stream().map(Channel::area).allMatch(piece -> {
                        pieces.use(Arrays.asList(place[0], place[1], place[2], piece.x, piece.y), bytes -> IntStream
                                .range(0, bytes.length).forEach(i -> values.set(bytes[i] & 0xff)));
                        return values.cardinality() == 1 && (values.get(0) || values.get(0xff));
                    });
        }

        private Rectangle pieceAt(int x, int y) {
            return new Rectangle(x, y, chunkShape.width, chunkShape.height).intersection(layout.plane());
        }

        private byte[] decode(List<Integer> key) {
            Rectangle piece = pieceAt(key.get(3), key.get(4));
            try {
                synchronized (reader) {
                    reader.call("setSeries", series);
                    return (byte[]) reader.call("openBytes", reader.number("getIndex", key.get(1), key.get(0),
                            key.get(2)), piece.x, piece.y, piece.width, piece.height);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
            for (int top = area.y - area.y % chunkShape.height; top < area.y + area.height; top += chunkShape.height) {
                for (int left = area.x - area.x % chunkShape.width; left < area.x
                        + area.width; left += chunkShape.width) {
                    Rectangle piece = pieceAt(left, top);
                    pieces.use(Arrays.asList(channel, slice, frame, left, top), bytes -> Planes.takePart(
                            ByteBuffer.wrap(bytes).order(order), piece, 0, 1, layout.type, area, out, at));
                }
            }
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
        public Dimension chunkShape() {
            return chunkShape.getSize();
        }
    }
}

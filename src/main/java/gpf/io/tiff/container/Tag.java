package gpf.io.tiff.container;

/** The numbers of the TIFF tags that are read or written. */
public final class Tag {
    public static final int SUBFILE_TYPE = 254;
    public static final int WIDTH = 256;
    public static final int HEIGHT = 257;
    public static final int BITS_PER_SAMPLE = 258;
    public static final int COMPRESSION = 259;
    public static final int PHOTOMETRIC = 262;
    public static final int FILL_ORDER = 266;
    public static final int DESCRIPTION = 270;
    public static final int STRIP_OFFSETS = 273;
    public static final int ORIENTATION = 274;
    public static final int SAMPLES_PER_PIXEL = 277;
    public static final int ROWS_PER_STRIP = 278;
    public static final int STRIP_BYTE_COUNTS = 279;
    public static final int X_RESOLUTION = 282;
    public static final int Y_RESOLUTION = 283;
    public static final int PLANAR_CONFIGURATION = 284;
    public static final int RESOLUTION_UNIT = 296;
    public static final int SOFTWARE = 305;
    public static final int PREDICTOR = 317;
    public static final int COLOR_MAP = 320;
    public static final int TILE_WIDTH = 322;
    public static final int TILE_HEIGHT = 323;
    public static final int TILE_OFFSETS = 324;
    public static final int TILE_BYTE_COUNTS = 325;
    public static final int SAMPLE_FORMAT = 339;
    public static final int JPEG_TABLES = 347;
    public static final int IMAGE_DEPTH = 32997;
    public static final int OLYMPUS_SIS = 33560;
    public static final int METAMORPH_SETTINGS = 33628;
    public static final int METAMORPH_PLANES = 33629;
    public static final int ZEISS_SEM = 34118;
    public static final int FLUOVIEW = 34361;
    public static final int ZEISS_LSM = 34412;
    public static final int FEI_SFEG = 34680;
    public static final int FEI_HELIOS = 34682;
    public static final int IMAGEJ_COUNTS = 50838;
    public static final int IMAGEJ_DATA = 50839;
    public static final int MICRO_MANAGER = 51123;

    private Tag() {
    }
}

package gpf.pipeline.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.NeedsTool;
import gpf.Programs;
import gpf.app.cli.Cli;
import gpf.io.zarr.ngff.ZarrTest;
import gpf.io.zarr.ngff.Zarrs;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report with pictures, opened from the disk in Chromium. */
@NeedsTool
class ReportInBrowserIT {
    private static final String HTML = "--report=html";
    private static Browser browser;
    @TempDir
    private Path folder;

    @BeforeAll
    static void start() throws IOException {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWentWrongInThePage() {
        browser.assertSound();
    }

    private Path page() {
        return folder.resolve("out/gpf-report.html");
    }

    private Programs.Outcome run(Object input, Object... options) {
        List<Object> arguments = new ArrayList<>(List.of(input, folder.resolve("out"), HTML));
        arguments.addAll(List.of(options));
        return Cli.run(arguments.toArray());
    }

    private List<String> listed() {
        return browser.texts("article h3 > bdi:first-child");
    }

    @Test
    void whatFailedOrIsOddStandsAtTheTopAndLeadsToItsPictures() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        for (String name : Cli.files(Path.of("test-images/spots"))) {
            Files.copy(Path.of("test-images/spots", name), in.resolve(name));
        }
        Files.writeString(in.resolve("cell-6.tif"), "no image");
        run(in, "--mode=denoise", "--measure-on=cell-1.tif").expect(1);
        Path moved = Files.move(folder.resolve("out"), folder.resolve("moved # 100%"));
        browser.open(moved.resolve("gpf-report.html"));
        browser.shoot("report");
        assertEquals(List.of("1 failed", "1 with odd noise", "5 done"), browser.texts("#counts .tag"));
        assertTrue(browser.text("#failed").contains("cell-6.tif: not an image"));
        assertTrue(browser.text("#odd").matches("(?s).*cell-4.tif: It has 1.[45] times the noise of the others.*"));
        assertEquals(List.of("cell-4.tif"), browser.texts("svg text.odd"));
        assertTrue(browser.text("#methods").contains("denoised with GPF Denoise"));
        assertEquals(5 * 4, browser.texts("article img").size());
        assertTrue(browser.text("article .hint").matches("(?s).*slice \\d+ of 10.*"));
        for (String address : browser.list("requests")) {
            assertTrue(address.startsWith(moved.toUri().toString()), address);
        }
        browser.step("click", "#failed a");
        assertEquals(List.of("cell-6.tif"), listed());
        browser.step("click", "svg text.odd");
        assertEquals(1, listed().size());
        browser.step("click", "svg .lost");
        assertEquals(List.of("cell-6.tif"), listed());
        browser.step("click", "text=Show all 6 images");
        browser.step("type", "#find", "CELL-2");
        assertEquals(List.of("cell-2.tif"), listed());
        browser.step("back");
        assertEquals(6, listed().size());
        browser.step("back");
        assertEquals(List.of("cell-6.tif"), listed());
    }

    @Test
    void theImageThatLostMostComesFirstWhenAskedAndItsWarningIsShown() throws IOException {
        Cli.save(Images.counts(16, 96, 1, 100), folder.resolve("in/a.tif"));
        Files.copy(Path.of("test-images/spots/cell-1.tif"), folder.resolve("in/b.tif"));
        run(folder.resolve("in"), "--mode=denoise", "--strength=10").expect(0);
        browser.open(page());
        assertTrue(browser.text("#warned").contains("b.tif: Warning: structure may be lost"));
        assertTrue(browser.text("#noise figcaption").contains("too few images"));
        browser.step("choose", "#order", "most structure removed first");
        assertEquals(List.of("b.tif", "a.tif"), listed());
        browser.shoot("report-too-strong");
    }

    @Test
    void namesLabelsAndMessagesStayText() throws IOException {
        String markup = "<img src=x onerror=alert(1)>&amp;\"'<!--<script>${1}\u00e4\u202e";
        ImagePlus image = Images.counts(16, 40, 1, 50);
        Cli.save(image, folder.resolve("in/" + markup + ".tif"));
        Files.writeString(folder.resolve("in/" + markup + "\\\n.tif"), "no image");
        String label = "</script><h1 id=broken>";
        Path store = folder.resolve("in/plate.zarr");
        Zarrs.group(Zarrs.image(store.resolve("<b>/<i>/0"), 1, 1, "'omero': {'channels': [{'label': '" + label
                + "'}]},").getParent(), "'well': {'images': [{'path': '0'}]}");
        Zarrs.group(store, "'plate': {'wells': [{'path': '<b>/<i>'}, {'path': '<u>/1'}]}");
        run(folder.resolve("in"), "--sigma-range=30").expect(1);
        browser.open(page());
        browser.shoot("report-names");
        assertEquals(Set.of(markup + ".tif", markup + "\\ .tif", "plate.zarr, series 1, well <b>/<i>, field 0"),
                Set.copyOf(listed()));
        assertTrue(browser.text("#images").contains("Channel 1 (" + label + ")"));
        assertTrue(browser.text("#notes").contains("well <u>/1"));
        assertEquals(List.of("", "<i>", "<b>"), browser.texts(".plate th"));
        assertEquals(List.of(), browser.texts("#broken, i, u, img[onerror]"));
    }

    @Test
    void aPlateIsDrawnWithItsEmptyWellsInPlace() throws IOException {
        Path store = folder.resolve("plate.zarr");
        List<String> wells = new ArrayList<>();
        Random random = new Random(1);
        for (char row = 'B'; row <= 'G'; row++) {
            for (int column = 2; column <= 11; column++) {
                String well = row + "/" + column;
                wells.add("{'path': '" + well + "'}");
                Zarrs.group(store.resolve(well), "'well': {'images': [{'path': '0'}, {'path': '1'}]}");
                for (String field : List.of("/0", "/1")) {
                    byte[] pixels = new byte[Zarrs.SLICES * Zarrs.HEIGHT * Zarrs.WIDTH];
                    double noise = well.equals("D/10") ? 20 : 6 + column / 5.0;
                    IntStream.range(0, pixels.length).forEach(i -> pixels[i] = (byte) (99
                            + noise * random.nextGaussian()));
                    Files.write(Zarrs.image(store.resolve(well + field)).resolve("0/0.0.0"), pixels);
                }
            }
        }
        Zarrs.group(store, "'plate': {'wells': " + wells + "}");
        Files.writeString(store.resolve("F/3/1/0/0.0.0"), "damaged");
        Files.createDirectory(folder.resolve("out"));
        run(store, "--format=tiff").expect(1);
        browser.open(page());
        assertEquals(" 1 2 3 4 5 6 7 8 9 10 11 12 A B C D E F G H", String.join(" ", browser.texts(".plate th")));
        assertEquals(60, browser.texts("button.well").size());
        assertEquals(List.of("\u00d7"), browser.texts(".plate tr:nth-child(7) td:nth-child(4) .failed"));
        browser.step("click", ".plate tr:nth-child(5) td:nth-child(11) .odd");
        assertEquals(List.of("well D/10, field 0", "well D/10, field 1"),
                listed().stream().map(name -> name.replaceFirst(".*, well", "well")).toList());
        browser.shoot("report-plate");
        browser.step("click", ".plate .failed");
        assertTrue(listed().get(0).endsWith("well F/3, field 1"), listed().toString());
        browser.step("click", "text=Show all 120 images");
        for (String well : List.of("c10", "C03")) {
            browser.step("type", "#find", well);
            assertEquals(2, listed().size());
        }

        browser.step("type", "#find", "");
        // A busy machine may need the second print that the first then asks for.
        browser.print(folder.resolve("first.pdf"));
        browser.step("evaluate", "Promise.all([...document.images].map(image => image.decode()))");
        String printed = browser.print(folder.resolve("all.pdf"));
        assertEquals(4 * 119, Pattern.compile("/Subtype /Image").matcher(printed).results().count());
    }

    /** Each has 3 rows and 7 columns, and one of the file's two planes in its first well. */
    private static void saveTwoPlates(Path file) throws IOException {
        String plate = "<Plate ID='Plate:%1$d' Name='%2$s' Rows='3' Columns='7'><Well Row='0' Column='0'><WellSample>"
                + "<ImageRef ID='Image:%1$d'/></WellSample></Well></Plate><Image ID='Image:%1$d'><Pixels Type='uint16' "
                + "DimensionOrder='XYCZT' SizeX='40' SizeY='40' SizeC='1' SizeZ='1' SizeT='1'>"
                + "<TiffData IFD='%1$d' PlaneCount='1'/></Pixels></Image>";
        FileInfo info = Images.counts(16, 40, 2, 50).getFileInfo();
        info.description = "<OME>" + plate.formatted(0, "first") + plate.formatted(1, "second") + "</OME>";
        try (OutputStream stream = Files.newOutputStream(file)) {
            new TiffEncoder(info).write(stream);
        }
    }

    @Test
    void platesHaveTheirOwnRowsAndColumnsAndStayApart() throws IOException {
        for (String name : List.of("one.zarr", "two.zarr")) {
            Zarrs.group(Zarrs.plate(folder.resolve("in/" + name), "B/1/0"), "'plate': {'wells': [{'path': 'B/1'}], "
                    + "'rows': [{'name': 'A'}, {'name': 'B'}, {'name': 'C'}, {'name': 'D'}, {'name': 'E'}], "
                    + "'columns': [{'name': '1'}, {'name': '2'}]}");
        }
        saveTwoPlates(folder.resolve("in/both.ome.tif"));
        run(folder.resolve("in"), "--sigma-range=30").expect(0);
        browser.open(page());
        assertEquals(List.of("both.ome.tif, first", "both.ome.tif, second", "one.zarr", "two.zarr"),
                browser.list("evaluate", "[...document.querySelectorAll('#plates option')].map(e => e.text)"));
        assertEquals(" 1 2 3 4 5 6 7 A B C", String.join(" ", browser.texts(".plate th")));
        browser.step("choose", "#plates select", "two.zarr");
        assertEquals(" 1 2 A B C D E", String.join(" ", browser.texts(".plate th")));
        assertEquals(1, browser.texts("button.well").size());
    }

    @Test
    void keptResultsAreNamedAndACropHasItsPlaceInTheInput() throws IOException {
        for (String name : List.of("Ze\u0301lle", "b", "c", "d", "e")) {
            Cli.save(ZarrTest.volume(90, 80, 6), folder.resolve("in/" + name + ".tif"));
        }
        String region = "--region=x=20:70,y=30:60,z=4";
        run(folder.resolve("in"), region, "--sigma-range=30").expect(0);
        run(folder.resolve("in"), region, "--sigma-range=40").expect(1);
        browser.open(page());
        browser.shoot("report-kept");
        assertEquals(List.of("5 images: It was made with sigma_range=30, and the run that kept it had sigma_range=40."),
                browser.texts("#unlike li"));
        assertEquals(1, browser.texts("#existed li").size());
        browser.step("type", "#find", "z\u00e9lle");
        assertEquals(1, listed().size());
        assertTrue(browser.text(".channel .hint").contains("from x 20, y 30, slice 5 of 6 of the input"));
    }

    @Test
    void aPageOfFormatThreeStillOpensWithItsPictures() throws IOException {
        Path released = Path.of("src/test/resources/released/format3");
        for (String name : Cli.files(released)) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.copy(released.resolve(name), folder.resolve(name));
        }
        run(Cli.save(Images.counts(16, 40, 1, 50), folder.resolve("c.tif"))).expect(0);
        browser.open(page());
        browser.shoot("report-after-format-3");
        assertEquals(3 * 4, browser.texts("article img").size());
        browser.step("click", "#earlier a");
        browser.shoot("report-format-3");
        assertEquals(List.of("a.tif"), listed());
    }

    @Test
    void tenThousandImagesDrawAndLoadOnlyWhatIsSeen() throws IOException {
        Cli.save(Images.counts(16, 40, 1, 50), folder.resolve("in/0.tif"));
        run(folder.resolve("in")).expect(0);
        Random random = new Random(1);
        Path pictures = folder.resolve("out/gpf-report_files");
        String name = Pages.channels(folder.resolve("out")).get(0).get("pictures").getAsString();
        String line = Files.readAllLines(page()).stream().filter(each -> each.startsWith("{\"image\"")).findAny()
                .orElseThrow();
        List<String> lines = new ArrayList<>();
        for (int i = 1; i < 10_000; i++) {
            double noise = i == 7777 ? 15 : i == 99 ? 5 : 7 + 0.2 * random.nextGaussian();
            lines.add(line.replace("\"0.tif\"", "\"" + i + ".tif\"").replace(name, name + i % 50)
                    .replaceFirst("\"noise\":[\\d.]+", "\"noise\":" + noise));
            Files.createFile(folder.resolve("out/" + i + ".tif"));
        }
        for (int i = 0; i < 100; i++) {
            String kind = i < 50 ? "-crops.png" : "-overview.png";
            Files.copy(pictures.resolve(name + kind), pictures.resolve(name + i % 50 + kind));
        }
        Files.write(pictures.resolve("runs/many.jsonl"), lines);
        run(folder.resolve("in"), "--skip-existing").expect(0);
        browser.open(page());
        assertEquals(List.of("7777.tif", "99.tif"), browser.texts("svg text.odd"));
        assertEquals(List.of("7777.tif", "99.tif"), browser.texts("#odd a"));
        assertTrue(browser.step("evaluate", "document.querySelectorAll('*').length").getAsInt() < 2000);
        assertTrue(browser.list("requests").size() < 30);
        browser.step("click", "text=Next");
        assertEquals("25.tif", listed().get(0));
        browser.step("click", "#odd a");
        assertEquals(List.of("7777.tif"), listed());
        browser.shoot("report-many");
    }

    @Test
    void aKilledRunLeavesAPageThatOpensWhereverItIsCut() throws IOException, InterruptedException {
        Path in = folder.resolve("in");
        Cli.save(ZarrTest.volume(40, 30, 3), in.resolve("a.tif"));
        Cli.save(ZarrTest.volume(700, 700, 40), in.resolve("b.tif"));
        Process process = Programs.start(folder.resolve("log"), Programs.cli("1g"), in, folder.resolve("out"), HTML,
                "--sigma-z=1", "--threads=1");
        while (process.isAlive() && !Files.readString(folder.resolve("log")).contains("done: a.tif")) {
            Thread.sleep(5);
        }
        process.destroyForcibly().waitFor();
        browser.open(page());
        browser.shoot("report-killed");
        assertTrue(browser.text(".banner").contains("has not ended: it is still going, or it was stopped. It has 2 "
                + "inputs, and the page shows 1 image so far."));
        assertEquals(List.of("a.tif"), listed());
        String whole = Files.readString(page());
        run(in, "--skip-existing", "--sigma-range=30").expect(0);
        browser.open(page());
        assertEquals(List.of(), browser.texts(".banner"));
        assertEquals(2 * 4, browser.texts("article img").size());

        for (int end = whole.indexOf("<body>"); end < whole.length(); end += 100) {
            browser.open(Files.writeString(page(), whole.substring(0, end)));
            assertTrue(browser.text(".banner").contains("stopped"), whole.substring(end));
        }
    }
}

package gpf.pipeline.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import gpf.io.Json;
import gpf.support.Product;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The HTML file. It starts with its look and its script, and then only grows, by a line of JSON for each record. So
 * wherever a run is killed the page opens, and its script draws no more of the records than are looked at.
 */
public final class Page implements Closeable {
    private static final String[] SCRIPTS = {"records.js", "elements.js", "attention.js", "plot.js", "plate.js",
        "gallery.js", "page.js"};

    /** It leaves nulls out, and escapes all that could end the element in which the records stand. */
    private final Gson gson = new Gson();
    private final OutputStream file;

    /** The keys of all records are those that records.js reads. */
    public Page(Path path, JsonObject run) throws IOException {
        StringBuilder scripts = new StringBuilder();
        for (String name : SCRIPTS) {
            scripts.append(resource(name));
        }
        String start = resource("page.html").replace("/* style */", resource("page.css"))
                .replace("/* scripts */", scripts);
        file = Files.newOutputStream(path);
        try {
            write(start + record("run", run));
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private static String resource(String name) {
        return Product.text("report/" + name);
    }

    private String record(String kind, Object content) {
        return gson.toJson(Json.of(kind, content));
    }

    private void write(String line) throws IOException {
        file.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** The inspection is null unless the image is done. */
    public void addImage(JsonObject image, Inspection inspection) throws IOException {
        if (inspection != null) {
            Json.of("size", Arrays.stream(inspection.size), "summary", inspection.summary,
                    "unit", inspection.intensityUnit, "pictureFailure", inspection.failure,
                    "channels", inspection.channels.stream().map(Page::describe))
                    .entrySet().forEach(entry -> image.add(entry.getKey(), entry.getValue()));
        }
        write(record("image", image));
    }

    private static JsonObject describe(Inspection.Exhibit exhibit) {
        Crop crop = exhibit.crop;
        return Json.of("name", exhibit.name, "noise", finite(exhibit.noise), "choice", exhibit.choice.name(),
                "pictures", exhibit.pictures,
                "crop", Stream.of(crop.area.x, crop.area.y, crop.area.width, crop.area.height),
                "slice", crop.slice, "frame", crop.frame, "loss", finite(crop.loss), "black", finite(crop.black),
                "white", finite(crop.white), "reach", finite(crop.reach));
    }

    /** JSON has no NaN. */
    private static Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Replaces the paragraph of an earlier call. */
    public void setMethods(String paragraph) throws IOException {
        write(record("methods", paragraph));
    }

    /** Without this, the page says that its run has not ended. The line on files that were passed over may be null. */
    public void end(String passedOver) throws IOException {
        write(record("end", Json.of("passedOver", passedOver)) + "\n</script>\n</body>\n</html>");
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

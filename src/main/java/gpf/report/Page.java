package gpf.report;

import gpf.inspection.Crop;
import gpf.inspection.Inspection;
import gpf.support.Product;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The HTML file. It starts with its look and its script, and then only grows, by a line of JSON for each record. So
 * wherever a run is killed the page opens, and its script draws no more of the records than are looked at.
 */
public final class Page implements Closeable {
    private static final String[] SCRIPTS = {"records.js", "elements.js", "attention.js", "plot.js", "plate.js",
        "gallery.js", "page.js"};

    private final OutputStream file;

    /** The keys of all records are those that records.js reads. */
    public Page(Path path, Fields run) throws IOException {
        StringBuilder scripts = new StringBuilder();
        for (String name : SCRIPTS) {
            scripts.append(resource(name));
        }
        String start = resource("page.html").replace("/* style */", resource("page.css"))
                .replace("/* scripts */", scripts);
        file = Files.newOutputStream(path);
        try {
            write(start + new Fields().put("run", run));
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private static String resource(String name) {
        return Product.text("report/" + name);
    }

    private void write(String line) throws IOException {
        file.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** The inspection is null unless the image is done. */
    public void addImage(Fields image, Inspection inspection) throws IOException {
        if (inspection != null) {
            List<Fields> channels = new ArrayList<>();
            for (Inspection.Exhibit exhibit : inspection.channels) {
                channels.add(describe(exhibit));
            }
            long[] size = inspection.size;
            image.put("size", Arrays.asList(size[0], size[1], size[2], size[3])).put("summary", inspection.summary)
                    .put("unit", inspection.intensityUnit).put("pictureFailure", inspection.failure)
                    .put("channels", channels);
        }
        write(new Fields().put("image", image).toString());
    }

    private static Fields describe(Inspection.Exhibit exhibit) {
        Crop crop = exhibit.crop;
        return new Fields().put("name", exhibit.name).put("noise", exhibit.noise)
                .put("choice", exhibit.choice).put("pictures", exhibit.pictures)
                .put("crop", Arrays.asList(crop.area.x, crop.area.y, crop.area.width, crop.area.height))
                .put("slice", crop.slice).put("frame", crop.frame).put("loss", crop.loss).put("black", crop.black)
                .put("white", crop.white).put("reach", crop.reach);
    }

    /** Replaces the paragraph of an earlier call. */
    public void setMethods(String paragraph) throws IOException {
        write(new Fields().put("methods", paragraph).toString());
    }

    /** Without this, the page says that its run has not ended. The line on files that were passed over may be null. */
    public void end(String passedOver) throws IOException {
        write(new Fields().put("end", new Fields().put("passedOver", passedOver)) + "\n</script>\n</body>\n</html>");
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

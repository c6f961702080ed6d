package gpf.pipeline.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javax.imageio.ImageIO;

/** Reads a report with pictures without a browser. */
public final class Pages {
    private Pages() {
    }

    /** The records of one kind in a folder's gpf-report.html. */
    public static List<JsonElement> records(Path folder, String kind) throws IOException {
        return Files.readAllLines(folder.resolve("gpf-report.html")).stream()
                .filter(line -> line.startsWith("{\"" + kind + "\":"))
                .map(line -> JsonParser.parseString(line).getAsJsonObject().get(kind)).toList();
    }

    /** Of all images, in their order. */
    static List<JsonObject> channels(Path folder) throws IOException {
        return records(folder, "image").stream().map(JsonElement::getAsJsonObject)
                .filter(image -> image.has("channels"))
                .sorted(Comparator.<JsonObject>comparingInt(image -> image.get("position").getAsInt())
                        .thenComparingInt(image -> image.get("series").getAsInt()))
                .flatMap(image -> image.getAsJsonArray("channels").asList().stream()).map(JsonElement::getAsJsonObject)
                .toList();
    }

    public static String methods(Path folder) throws IOException {
        List<JsonElement> all = records(folder, "methods");
        return all.get(all.size() - 1).getAsString();
    }

    /** The kind is overview or crops. */
    static Raster picture(Path folder, JsonObject channel, String kind) throws IOException {
        return ImageIO.read(folder.resolve("gpf-report_files/" + channel.get("pictures").getAsString() + "-" + kind
                + ".png").toFile()).getRaster();
    }

    /** All that the page shows of its channels, with the pixels of the pictures in the place of their names. */
    public static List<String> shown(Path folder) throws IOException {
        List<String> shown = new ArrayList<>();
        for (JsonObject channel : channels(folder)) {
            for (String kind : List.of("overview", "crops")) {
                Raster picture = picture(folder, channel, kind);
                channel.addProperty(kind, Arrays.hashCode(picture.getPixels(0, 0, picture.getWidth(),
                        picture.getHeight(), (int[]) null)));
            }
            channel.remove("pictures");
            shown.add(channel.toString());
        }
        return shown;
    }
}

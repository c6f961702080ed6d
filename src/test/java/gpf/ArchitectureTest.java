package gpf;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The map of docs/development.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes/gpf");
    /** From the bottom up: packages side by side, and the packages and classes of libraries that they may start on. */
    private static final String[][] LAYERS = {
        {"support", "java net.imglib2"},
        {"algorithm.tile", ""},
        {"algorithm.simd", ""},
        {"algorithm.bilateral", ""},
        {"algorithm.denoise", ""},
        {"algorithm.noise", ""},
        {"", ""},
        {"image", "ij.measure.Calibration ij.process.LUT"},
        {"io", "javax org.w3c org.xml io.airlift com.google.gson ij.IJ ij.ImageJ ij.util.Tools"},
        {"io.ome io.store io.tiff.container", ""},
        {"io.tiff.dialects io.zarr.array io.store.remote", ""},
        {"io.tiff io.tiff.writer io.picture io.bioformats io.zarr.ngff", ""},
        {"io.zarr.write", ""},
        {"pipeline.options pipeline.report", ""},
        {"pipeline.task", ""},
        {"pipeline.batch", ""},
        {"app.fiji.images", "ij"},
        {"app.fiji.dialogs", ""},
        {"app.fiji", ""},
        {"imagej", "org.scijava"},
        {"batch", ""},
        {"app.cli", "picocli"},
        {"app.spark", ""},
        // Loaded by name, from a jar of its own.
        {"io.store.s3", "software.amazon.awssdk org.apache.http"},
    };

    @Test
    void eachPackageSeesOnlyThoseBelowAndTheirLibraries() {
        Set<String> below = new HashSet<>();
        List<String> libraries = new ArrayList<>();
        for (String[] layer : LAYERS) {
            libraries.addAll(List.of(layer[1].split(" ")));
            List<String> names = Stream.of(layer[0].split(" ")).map(name -> name.isEmpty() ? "gpf" : "gpf." + name)
                    .toList();
            for (String name : names) {
                classes().that().resideInAPackage(name).should().onlyDependOnClassesThat(DescribedPredicate.describe(
                        "lie below", (JavaClass used) -> used.getPackageName().equals(name)
                        || used.getBaseComponentType().isPrimitive()
                        || below.contains(used.getPackageName()) || libraries.stream().anyMatch(library ->
                        (used.getBaseComponentType().getName() + ".").startsWith(library + ".")))).check(PRODUCT);
            }
            below.addAll(names);
        }
        assertEquals(below, PRODUCT.stream().map(JavaClass::getPackageName).collect(Collectors.toSet()));
    }

    @Test
    void nothingAboveTheOpUsesTheAlgorithms() {
        noClasses().that().resideOutsideOfPackages("gpf", "gpf.algorithm..").should().dependOnClassesThat()
                .resideInAPackage("gpf.algorithm..").check(PRODUCT);
    }

    @Test
    void theAlgorithmsWorkOnFlatArrays() {
        noClasses().that().resideInAPackage("gpf.algorithm..").and().haveNameNotMatching(".*(Raster|Aliasing).*")
                .should().dependOnClassesThat().resideInAPackage("net.imglib2..").check(PRODUCT);
    }

    @Test
    void theCommandLineDoesNotRunThroughImageJ() {
        noClasses().that().resideInAPackage("gpf.app.cli").should().dependOnClassesThat()
                .resideInAnyPackage("gpf.app.fiji..", "gpf.imagej", "gpf.batch", "ij..").check(PRODUCT);
    }

    @Test
    void eachPackageSaysWhatItIsFor() {
        PRODUCT.stream().map(JavaClass::getPackageName).distinct().forEach(name ->
                assertTrue(Files.exists(Path.of("src/main/java", name.replace('.', '/'), "package-info.java")), name));
    }

    @Test
    void onlyCommandsAndServicesNeedSciJava() {
        noClasses().that().haveNameNotMatching(".*(Command|Service)").should().dependOnClassesThat()
                .resideInAPackage("org.scijava..").check(PRODUCT);
    }
}

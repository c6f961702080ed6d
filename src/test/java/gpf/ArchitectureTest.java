package gpf;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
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
import org.junit.jupiter.api.Test;

/** The map of docs/development.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes/gpf");
    private static final String VALUE_CLASSES = "ij.measure.Calibration ij.process.LUT";

    /** From the bottom up: packages side by side, and the packages and classes of libraries that they may start on. */
    private static final String[][] LAYERS = {
        {"gpf.support", "java net.imglib2"},
        {"gpf.engine.loops", ""},
        {"gpf.engine.tile", ""},
        {"gpf.engine.blur", ""},
        {"gpf.engine.plan", ""},
        {"gpf.engine.terms gpf.engine.direct gpf.engine.lanes", ""},
        {"gpf.engine", ""},
        {"gpf.engine.denoise", ""},
        {"gpf.tiles gpf.noise", ""},
        {"gpf", ""},
        {"gpf.volume gpf.options", VALUE_CLASSES},
        {"gpf.inspection", ""},
        {"gpf.io", "javax org.w3c org.xml io.airlift com.google.gson ij.IJ ij.ImageJ ij.util.Tools"},
        {"gpf.io.ome gpf.io.store", ""},
        {"gpf.io.tiff.container", ""},
        {"gpf.io.tiff.codecs gpf.io.tiff.dialects", ""},
        {"gpf.io.tiff gpf.io.tiff.writer gpf.io.picture gpf.io.bioformats gpf.io.zarr", ""},
        {"gpf.io.remote", ""},
        {"gpf.task", ""},
        {"gpf.report", ""},
        {"gpf.folders", ""},
        {"gpf.imagej.images", "ij"},
        {"gpf.imagej.dialogs", ""},
        {"gpf.imagej.menu", ""},
        {"gpf.imagej", "org.scijava"},
        {"gpf.batch", ""},
        {"gpf.cli", "picocli"},
        {"gpf.spark", ""},
        {"gpf.s3", "software.amazon.awssdk org.apache.http"},
    };

    @Test
    void eachPackageSeesOnlyThoseBelowAndTheirLibraries() {
        Set<String> below = new HashSet<>();
        List<String> libraries = new ArrayList<>();
        for (String[] layer : LAYERS) {
            libraries.addAll(List.of(layer[1].split(" ")));
            for (String name : layer[0].split(" ")) {
                classes().that().resideInAPackage(name).should().onlyDependOnClassesThat(DescribedPredicate.describe(
                        "lie below", (JavaClass used) -> used.getPackageName().equals(name)
                        || used.getBaseComponentType().isPrimitive()
                        || below.contains(used.getPackageName()) || libraries.stream().anyMatch(library ->
                        (used.getBaseComponentType().getName() + ".").startsWith(library + ".")))).check(PRODUCT);
            }
            below.addAll(List.of(layer[0].split(" ")));
        }
        assertEquals(below, PRODUCT.stream().map(JavaClass::getPackageName).collect(Collectors.toSet()));
    }

    @Test
    void nothingAboveTheOpUsesTheAlgorithms() {
        String[] algorithms = {"gpf.engine..", "gpf.noise", "gpf.tiles"};
        noClasses().that().resideOutsideOfPackage("gpf").and().resideOutsideOfPackages(algorithms).should()
                .dependOnClassesThat().resideInAnyPackage(algorithms).check(PRODUCT);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theCommandLineDoesNotRunThroughImageJ() {
        noClasses().that().resideInAPackage("gpf.cli").should().dependOnClassesThat()
                .resideInAnyPackage("gpf.imagej..", "gpf.batch", "ij..").check(PRODUCT);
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

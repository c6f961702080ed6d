package gpf.batch;

import gpf.app.fiji.BatchFrontEnd;
import gpf.imagej.TypedCommand;
import gpf.pipeline.batch.BatchEntry;
import gpf.pipeline.batch.BatchRun;
import gpf.pipeline.batch.BatchSettings;
import java.io.File;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * A batch run with typed parameters and no menu entry. Wrong usage is an exception; bad files are counted.
 *
 * <pre>
 * fiji --headless --run gpf.batch.BatchCommand 'input="night",output="filtered",sigma_xy=2'
 * </pre>
 */
@Plugin(type = Command.class, label = "GPF Bilateral Batch (script)", headless = true, visible = false)
public final class BatchCommand extends TypedCommand {
    @Parameter(persist = false)
    private File input;

    @Parameter(persist = false)
    private File output;

    @Parameter(required = false, persist = false)
    private String pattern = "";

    @Parameter(required = false, persist = false)
    private boolean recursive;

    @Parameter(required = false, persist = false)
    private boolean slices;

    @Parameter(required = false, persist = false)
    private boolean overwrite;

    @Parameter(required = false, persist = false)
    private boolean skip_existing;

    @Parameter(required = false, persist = false)
    private String axes = "";

    @Parameter(required = false, persist = false)
    private String voxel_size = "";

    @Parameter(required = false, persist = false)
    private String series = "";

    @Parameter(required = false, persist = false)
    private String region = "";

    @Parameter(required = false, persist = false)
    private String format = "";

    @Parameter(required = false, persist = false)
    private String compression = "";

    @Parameter(required = false, persist = false)
    private String ngff = "";

    @Parameter(required = false, persist = false)
    private String measure_on = "";

    @Parameter(required = false, persist = false)
    private String report = "";

    @Parameter(type = ItemIO.OUTPUT)
    private long done;

    @Parameter(type = ItemIO.OUTPUT)
    private long failed;

    @Override
    public void run() {
        BatchRun batch = BatchFrontEnd.run(new BatchSettings(texts()));
        done = batch.count(BatchEntry.Status.DONE);
        failed = batch.count(BatchEntry.Status.FAILED);
    }
}

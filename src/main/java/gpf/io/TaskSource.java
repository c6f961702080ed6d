package gpf.io;

import gpf.task.FilterTask;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.Consumer;

/** A prepared task, which another machine can set up again without measuring anything. */
public interface TaskSource extends Serializable {
    /** The task serves for as long as the user runs. */
    void use(Consumer<FilterTask> user) throws IOException;
}

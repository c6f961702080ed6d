package gpf.io;

import gpf.task.FilterTask;
import java.io.IOException;
import java.io.Serializable;

/** A prepared task, which another machine can set up again without measuring anything. */
public interface TaskSource extends Serializable {
    interface User {
        void use(FilterTask task) throws IOException;
    }

    /** The task serves for as long as the user runs. */
    void use(User user) throws IOException;
}

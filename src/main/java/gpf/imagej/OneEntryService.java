package gpf.imagej;

import org.scijava.Priority;
import org.scijava.event.EventHandler;
import org.scijava.event.EventService;
import org.scijava.module.ModuleInfo;
import org.scijava.module.event.ModulesAddedEvent;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.service.Service;

/**
 * Fiji wraps each line of plugins.config as a module, and its search would list that beside the Command that has taken
 * over the menu entry. This hides the wrapped one as it is added, and so starts before Fiji's bridge. It must not ask
 * for all modules, which would fix the list of Fiji's scripts before their folders are known.
 */
@Plugin(type = Service.class, priority = Priority.EXTREMELY_HIGH)
public final class OneEntryService extends AbstractService implements SciJavaService {
    /** Makes it start first, so that there is something to listen to. */
    @Parameter
    private EventService events;

    @EventHandler
    private void onEvent(ModulesAddedEvent event) {
        for (ModuleInfo module : event.getItems()) {
            String identifier = String.valueOf(module.getIdentifier());
            if (identifier.matches("legacy:gpf\\.\\w+\\.(Filter|Denoise|Batch|DenoiseBatch)PlugIn.*")) {
                module.setVisible(false);
            }
        }
    }
}

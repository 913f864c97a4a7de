package dev.variscope.service;

import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.control.CancelledException;
import dev.variscope.engine.query.Engine;
import dev.variscope.engine.question.Check;
import dev.variscope.engine.question.Context;
import dev.variscope.service.call.Errors;
import dev.variscope.service.catalog.Catalog;
import dev.variscope.service.store.StoreException;
import dev.variscope.service.store.Version;
import java.util.List;
import java.util.logging.Logger;

/** Reports the damage in a store, and loads the models that a server must have to be ready. */
final class Preloader implements Runnable {
  private static final long RETRY_MILLIS = 1000;

  private final Logger log = Logger.getLogger(Preloader.class.getName());
  private final Catalog catalog;
  private final List<String> references;
  private final Runnable done;

  Preloader(Catalog catalog, List<String> references, Runnable done) {
    this.catalog = catalog;
    this.references = references;
    this.done = done;
  }

  @Override
  public void run() {
    try {
      while (!tryAll()) {
        Thread.sleep(RETRY_MILLIS);
      }
      done.run();
    } catch (InterruptedException | CancelledException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** False while the store is out of reach. */
  private boolean tryAll() {
    try {
      for (Version empty : catalog.store().emptyVersions()) {
        log.warning(Errors.damaged(empty, "it has no content").getStatus().getDescription());
      }
      for (String reference : references) {
        if (reference.equals("*")) {
          catalog.store().names("", Integer.MAX_VALUE).forEach(version -> load(version.name()));
        } else {
          load(reference);
        }
      }
      return true;
    } catch (StoreException e) {
      log.warning(e.getMessage());
      return false;
    }
  }

  /** A missing model must not keep the server from being ready, since only a push can add it. */
  private void load(String reference) {
    try {
      // A check waits for a compiled model that is in the cache or quick to make.
      Engine engine = catalog.find("preload", reference).engine();
      engine.ask(new Check(Context.of(engine.model()), false), Cancellation.NEVER);
    } catch (StoreException | CancelledException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      log.warning(reference + " is not preloaded: " + Errors.of(e).getStatus().getDescription());
    }
  }
}

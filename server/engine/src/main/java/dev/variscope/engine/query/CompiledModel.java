package dev.variscope.engine.query;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.variscope.engine.dnnf.Dnnf;
import dev.variscope.engine.network.Encoding;
import org.apiguardian.api.API;

/** A compiled model, the encoding through which it is read, and what compiling it took. */
@API(status = INTERNAL)
public record CompiledModel(Encoding encoding, Dnnf form, Compilation compilation) {}

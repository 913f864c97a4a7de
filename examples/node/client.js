// Uploads a model, and prints the valid combinations of a scope and their number.
//   node client.js HOST:PORT FILE VARIABLE...
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

const CHUNK_BYTES = 1 << 20;

/** @typedef {{columns: {name: string, values: string[]}[], cellWidth: number}} Header */

const definition = loadSync(["variscope/v1/model_service.proto", "variscope/v1/query_service.proto"], {
  includeDirs: ["proto", "proto/src/main/protobuf"].map((path) =>
    fileURLToPath(new URL(`../../${path}`, import.meta.url)),
  ),
  longs: String,
  defaults: true,
  oneofs: true,
});
const { ModelService, QueryService } = /** @type {any} */ (grpc.loadPackageDefinition(definition)).variscope.v1;

const [address, file, ...scope] = process.argv.slice(2);
const metadata = new grpc.Metadata();
if (process.env.VARISCOPE_TOKEN) {
  metadata.set("authorization", `Bearer ${process.env.VARISCOPE_TOKEN}`);
}
const models = new ModelService(address, grpc.credentials.createInsecure());
const queries = new QueryService(address, grpc.credentials.createInsecure());

/**
 * Turns the callback of a call with one answer into a promise.
 * @param {(done: (error: Error | null, answer: any) => void) => void} call
 * @returns {Promise<any>}
 */
function answer(call) {
  return new Promise((resolve, reject) => call((error, reply) => (error ? reject(error) : resolve(reply))));
}

/** @returns {Promise<string>} the reference by which queries name the model */
async function upload() {
  const content = await readFile(file);
  const reply = await answer((done) => {
    const call = models.uploadModel(metadata, done);
    call.write({ fileName: file });
    for (let at = 0; at < content.length; at += CHUNK_BYTES) {
      call.write({ content: content.subarray(at, at + CHUNK_BYTES) });
    }
    call.end();
  });
  return reply.model.reference;
}

/**
 * @param {{model: string, scope: string[]}} query
 * @returns {AsyncGenerator<string[]>} the rows; it throws unless they are all there
 */
async function* list(query) {
  /** @type {Header} */
  let header = { columns: [], cellWidth: 1 };
  let complete = false;
  for await (const message of queries.listCombinations({ query }, metadata)) {
    if (message.part === "header") {
      header = message.header;
    } else if (message.part === "batch") {
      const { columns, cellWidth } = header;
      const cells = message.batch.cells;
      for (let row = 0; row < cells.length; row += columns.length * cellWidth) {
        yield columns.map((column, at) => column.values[cells.readUIntLE(row + at * cellWidth, cellWidth)]);
      }
    } else if (message.part === "trailer") {
      complete = message.trailer.complete;
    }
  }
  if (!complete) {
    throw new Error("the listing broke off");
  }
}

try {
  const query = { model: await upload(), scope };
  for await (const row of list(query)) {
    console.log(row.join(" "));
  }
  // A count can have thousands of digits, so it is a string.
  const { count } = await answer((done) => queries.countCombinations({ query }, metadata, done));
  console.log(`${BigInt(count)} combinations`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  models.close();
  queries.close();
}

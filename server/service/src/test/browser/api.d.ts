// The page's view of the API, derived from the .proto files. `npm run check` generates ./generated first.
import type { DescMessage, MessageJsonType } from "@bufbuild/protobuf";
import type { DocumentService } from "./generated/variscope/v1/document_service_pb.js";
import type { ModelService } from "./generated/variscope/v1/model_service_pb.js";
import type { QueryService } from "./generated/variscope/v1/query_service_pb.js";

type Methods<Name extends string, Service extends { method: object }> = {
  [M in keyof Service["method"] & string as `${Name}/${Capitalize<M>}`]: Service["method"][M];
};
type All = Methods<"QueryService", typeof QueryService> &
  Methods<"ModelService", typeof ModelService> &
  Methods<"DocumentService", typeof DocumentService>;
type Json<Schema> = Schema extends DescMessage ? MessageJsonType<Schema> : never;
/** The gateway prints the fields that have their default value too. */
type Whole<T> = T extends (infer Item)[] ? Whole<Item>[] : T extends object ? { [K in keyof T]-?: Whole<T[K]> } : T;

declare global {
  namespace Api {
    type Method = keyof All;
    type Request<M extends Method> = Json<All[M]["input"]>;
    type Reply<M extends Method> = Whole<Json<All[M]["output"]>>;
    /** A message of a stream that has a header, batches and a trailer. */
    type Part<M extends Method> = Extract<
      Reply<M> extends { part: infer Inner } ? Inner : Reply<M>,
      { header: unknown; batch: unknown; trailer: unknown }
    >;
    type Model = Reply<"ModelService/GetModel">;
    type Version = Model["model"];
    type Variable = Model["variables"][number];
    type Query = NonNullable<Request<"QueryService/Check">["query"]>;
    type Verdict = Reply<"QueryService/Check">["verdict"];
    type Rule = Reply<"QueryService/Explain">["rules"][number];
    type Finding = Part<"QueryService/Lint">["batch"]["findings"][number];
    type ValueStatus = Reply<"QueryService/ListValues">["variables"][number]["values"][number];
    type Question = Request<"DocumentService/WriteTable">;
  }
  var trustedTypes:
    | { createPolicy(name: string, rules: { createHTML(text: string): string }): { createHTML(text: string): string } }
    | undefined;
}

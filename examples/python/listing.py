"""Lists the valid combinations of a scope as a pandas DataFrame.

Usage: listing.py HOST:PORT MODEL_FILE VARIABLE...
"""

import pathlib
import sys
from collections.abc import Iterator

import grpc
import numpy
import pandas
from google.rpc import error_details_pb2, status_pb2
from variscope.v1 import model_service_pb2, model_service_pb2_grpc
from variscope.v1 import query_pb2, query_service_pb2, query_service_pb2_grpc

CHUNK_BYTES = 1 << 20


def upload(channel: grpc.Channel, file: pathlib.Path) -> str:
    """Sends a model without a name, and returns its reference."""

    def chunks() -> Iterator[model_service_pb2.UploadModelRequest]:
        yield model_service_pb2.UploadModelRequest(file_name=file.name)
        for start in range(0, len(content), CHUNK_BYTES):
            yield model_service_pb2.UploadModelRequest(
                content=content[start:start + CHUNK_BYTES])

    content = file.read_bytes()
    models = model_service_pb2_grpc.ModelServiceStub(channel)
    return str(models.UploadModel(chunks()).model.reference)


def combinations(
    channel: grpc.Channel, model: str, scope: list[str]
) -> pandas.DataFrame:
    """The whole listing, with a categorical column for each variable."""
    query = query_pb2.Query(model=model, scope=scope)
    queries = query_service_pb2_grpc.QueryServiceStub(channel)
    header, *batches, last = queries.ListCombinations(
        query_service_pb2.ListCombinationsRequest(query=query))
    if not last.trailer.complete:
        raise RuntimeError("the listing is not complete")
    columns = header.header.columns
    cells = numpy.frombuffer(
        b"".join(message.batch.cells for message in batches),
        dtype=f"<u{header.header.cell_width}",
    ).reshape(-1, len(columns))
    return pandas.DataFrame({
        column.name: pandas.Categorical.from_codes(
            cells[:, at], list(column.values))
        for at, column in enumerate(columns)
    })


def reason(error: grpc.RpcError) -> str:
    """The server's reason, such as INVALID_SCOPE, or else the status code."""
    for key, value in error.trailing_metadata() or ():
        if key == "grpc-status-details-bin":
            for detail in status_pb2.Status.FromString(value).details:
                info = error_details_pb2.ErrorInfo()
                if detail.Unpack(info):
                    return str(info.reason)
    return str(error.code().name)


def main(address: str, file: str, *scope: str) -> int:
    with grpc.insecure_channel(address) as channel:
        try:
            model = upload(channel, pathlib.Path(file))
            frame = combinations(channel, model, list(scope))
        except grpc.RpcError as error:
            print(f"{reason(error)}: {error.details()}", file=sys.stderr)
            return 2
    frame.to_csv(sys.stdout, index=False)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 3 else __doc__)

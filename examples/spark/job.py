"""Runs an awb plugin over JSON Lines with Spark, by piping each partition through awb.

usage: spark-submit job.py AWB PLUGIN EXPORT FIELD INPUT OUTPUT

AWB and PLUGIN are shipped to the workers, which need no Rust. They must be built for the
workers' platform: `awb --compile handlers/links.rs` makes the plugin.
"""

import shlex
import sys
from pathlib import Path

from pyspark import SparkConf, SparkContext, SparkFiles


def shipped(context: SparkContext, file: Path) -> str:
    """Ships a file, and gives the path at which a piped command finds it."""
    context.addFile(str(file.resolve()))
    # A cluster's executors get the file in their working folder. In local mode there is no such copy.
    return SparkFiles.get(file.name) if str(context.master).startswith("local") else f"./{file.name}"


def main(arguments: list[str]) -> int:
    if len(arguments) != 6:
        print(__doc__, file=sys.stderr)
        return 2
    awb, plugin, export, field, source, target = arguments
    context = SparkContext(conf=SparkConf().setAppName("awb"))
    try:
        # Spark already runs a task on each core, so each awb takes one.
        command = [shipped(context, Path(awb)), "--jobs", "1", "--jsonl", field, shipped(context, Path(plugin)), export]
        # A bad line makes awb exit with 2. Without `checkCode` it would pass through unchanged.
        context.textFile(source).pipe(shlex.join(command), checkCode=True).saveAsTextFile(target)
    finally:
        context.stop()
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
